import { BackLink } from "../BackLink";
import { t } from "./texts";

/** The list as it was last seen, with its search and page. */
export const lastList = { projectId: 0, path: "surveys" };

export function BackToList({ projectId }: { projectId: number }) {
  return (
    <BackLink
      href={`#/${lastList.projectId === projectId ? lastList.path : "surveys"}`}
      label={t("surveys")}
    />
  );
}
