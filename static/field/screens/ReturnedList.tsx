import { translator } from "../../shared/language";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { openSurvey } from "../form/opening";
import { returnHeading } from "../form/returnHeading";
import { changes } from "../storage/database";
import type { Kit } from "../storage/kit";
import { dismissReturn, unreadReturns } from "../storage/returned";
import { IconButton } from "../ui/IconButton";
import { PagedList } from "../ui/PagedList";
import { SurveyRow } from "../ui/SurveyRow";

const t = translator({
  fromReview: ["Denetimden dönenler", "Back from review"],
  dismiss: ["Listeden kaldır", "Take off the list"],
});

export function ReturnedList({ kit }: { kit: Kit }) {
  const { value: returned = [] } = useLoad(unreadReturns, [changes.notes.value, changes.surveys.value]);
  const { run, error } = useAction();
  if (!returned.length) return null;
  return (
    <>
      <h2>{t("fromReview")}</h2>
      <ErrorNotice error={error} />
      <PagedList items={returned}>
        {(review) => (
          <li key={review.survey_id} class="with-action">
            <SurveyRow
              kit={kit}
              answers={review.survey.answers}
              onOpen={() => run(() => openSurvey(kit, review.survey_id))}
            >
              <span class="returned-heading">{returnHeading(review)}</span>
              <span class="returned-comment">{review.comment}</span>
            </SurveyRow>
            {review.state === "rejected" && (
              <IconButton
                icon="close"
                label={t("dismiss")}
                onClick={() => run(() => dismissReturn(review))}
              />
            )}
          </li>
        )}
      </PagedList>
    </>
  );
}
