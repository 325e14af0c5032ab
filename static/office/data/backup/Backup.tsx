import { useState } from "preact/hooks";
import { ApiError, api, unwrap } from "../../../shared/api";
import { formatAge, formatNumber, formatTime } from "../../../shared/language";
import { Icon } from "../../../shared/ui/Icon";
import { ErrorNotice, Loading, Notice } from "../../../shared/ui/Notice";
import { useLoad } from "../../../shared/useLoad";
import { useRefresh } from "../../useRefresh";
import { t } from "./texts";
import "./backup.css";

const OVERDUE_MS = 7 * 24 * 3600 * 1000;

export function Backup() {
  const [downloads, setDownloads] = useState(0);
  const refreshes = useRefresh();
  // Counting a city's rows is not free, so it is repeated only while a download may be ending.
  const holdings = useLoad(() => unwrap(api.GET("/api/office/backup")), [downloads, downloads && refreshes]);
  const { value, error } = holdings;
  if (error instanceof ApiError && error.code === "forbidden") return null;

  return (
    <section class="card stack">
      <h2>{t("title")}</h2>
      <p class="muted">{t("intro")}</p>
      <ErrorNotice error={error} retry={holdings.reload} />
      {!value && !error && <Loading />}
      {value && (
        <>
          <dl class="backup-holdings">
            {(["projects", "surveys", "photos"] as const).map((kind) => (
              <div key={kind}>
                <dt class="small">{t(kind)}</dt>
                <dd>{formatNumber(value[kind])}</dd>
              </div>
            ))}
          </dl>
          {downloads > 0 && <Notice>{t("started")}</Notice>}
          <LastBackup at={value.last_backup_at} mayWarn={value.surveys > 0 && !downloads} />
          {/* A link, so that the browser writes it to disk as it comes: it may be far larger than memory. */}
          <a class="button" href="/api/v1/backup.zip" download onClick={() => setDownloads(downloads + 1)}>
            <Icon name="download" />
            {t("download")}
          </a>
          <p class="small">
            {t("care")} <code class="backup-command">{t("command")}</code>
          </p>
        </>
      )}
    </section>
  );
}

function LastBackup({ at, mayWarn }: { at: string | null; mayWarn: boolean }) {
  if (!at) return mayWarn ? <Notice tone="warning">{t("never")}</Notice> : null;
  if (mayWarn && Date.now() - Date.parse(at) > OVERDUE_MS)
    return <Notice tone="warning">{t("lastLongAgo", { age: formatAge(Date.parse(at)) })}</Notice>;
  return <p>{t("last", { time: formatTime(at) })}</p>;
}
