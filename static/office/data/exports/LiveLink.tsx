import { useRef, useState } from "preact/hooks";
import { api, inProject, unwrap } from "../../../shared/api";
import { formatTime } from "../../../shared/language";
import type { Schemas } from "../../../shared/model";
import { Confirm } from "../../../shared/ui/Confirm";
import { Field, submitted } from "../../../shared/ui/Field";
import { ErrorNotice, Notice } from "../../../shared/ui/Notice";
import { useAction } from "../../../shared/useAction";
import { useLoad } from "../../../shared/useLoad";
import { t } from "./texts";
import "./exports.css";

const TOKENS = "/api/v1/projects/{project_id}/read-tokens";

export function LiveLink({ project }: { project: Schemas["Project"] }) {
  const tokens = useLoad(() => unwrap(api.GET(TOKENS, inProject(project.id))), [project.id]);
  const [name, setName] = useState("");
  const [made, setMade] = useState<Schemas["MadeReadToken"]>();
  const [doomed, setDoomed] = useState<Schemas["ReadToken"]>();
  const { run, isBusy, error } = useAction();

  async function make() {
    setMade(await unwrap(api.POST(TOKENS, { ...inProject(project.id), body: { name } })));
    setName("");
    tokens.reload();
  }

  async function revoke(id: number) {
    setDoomed(undefined);
    await unwrap(
      api.DELETE(`${TOKENS}/{token_id}`, { params: { path: { project_id: project.id, token_id: id } } }),
    );
    if (made?.id === id) setMade(undefined);
    tokens.reload();
  }

  return (
    <section class="card stack">
      <h2>{t("liveTitle")}</h2>
      <p class="muted">{t("liveIntro")}</p>
      <form class="live-form" onSubmit={submitted(() => run(make))}>
        <Field label={t("tokenName")}>
          {(control) => (
            <input
              {...control}
              required
              pattern=".*\S.*"
              maxLength={100}
              placeholder={t("tokenExample")}
              value={name}
              onInput={(event) => setName(event.currentTarget.value)}
            />
          )}
        </Field>
        <button type="submit" class="button" disabled={isBusy}>
          {t("makeToken")}
        </button>
      </form>
      <ErrorNotice error={error} />
      <ErrorNotice error={tokens.error} retry={tokens.reload} />
      {made && (
        <>
          <ol class="live-steps stack" key={made.id}>
            <li>{t("stepConnect")}</li>
            <li>
              {t("stepAddress")}
              <Copyable label={t("address")} text={`${location.origin}/ogc`} />
            </li>
            <li>
              {t("stepToken")}
              <Copyable label={t("token")} text={made.token} />
            </li>
          </ol>
          <Notice tone="warning">{t("shownOnce")}</Notice>
        </>
      )}
      {tokens.value?.items.map((token) => (
        <div key={token.id} class="row export-row">
          <div class="grow">
            <h3>{token.name}</h3>
            <p class="small">{t("madeAt", { time: formatTime(token.made_at) })}</p>
          </div>
          <button
            type="button"
            class="button quiet danger"
            aria-label={t("revokeNamed", { name: token.name })}
            onClick={() => setDoomed(token)}
          >
            {t("revoke")}
          </button>
        </div>
      ))}
      {doomed && (
        <Confirm
          title={t("revokeTitle")}
          action={t("revoke")}
          onConfirm={() => run(() => revoke(doomed.id))}
          onCancel={() => setDoomed(undefined)}
        >
          <p>{t("revokeDetail", { name: doomed.name })}</p>
        </Confirm>
      )}
    </section>
  );
}

function Copyable({ label, text }: { label: string; text: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [isCopied, setIsCopied] = useState(false);
  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setIsCopied(true);
    } catch {
      // A page on plain HTTP has no clipboard object.
      setIsCopied(document.execCommand("copy"));
    }
  }
  return (
    <div class="live-copy">
      <input ref={input} readOnly aria-label={label} value={text} />
      <button type="button" class="button quiet" aria-live="polite" onClick={copy}>
        {t(isCopied ? "copied" : "copy")}
      </button>
    </div>
  );
}
