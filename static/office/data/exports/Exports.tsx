import { useState } from "preact/hooks";
import { api } from "../../../shared/api";
import type { Catalogue } from "../../../shared/catalogue";
import type { Schemas } from "../../../shared/model";
import { Field, submitted } from "../../../shared/ui/Field";
import { Icon } from "../../../shared/ui/Icon";
import { ErrorNotice, Notice } from "../../../shared/ui/Notice";
import { Segments } from "../../../shared/ui/Segments";
import { useAction } from "../../../shared/useAction";
import { CrsField, WGS84 } from "./CrsField";
import { type Chosen, Filters } from "./Filters";
import { saveFile } from "./saveFile";
import { t } from "./texts";
import "./exports.css";

const FORMATS = {
  gpkg: "GeoPackage (.gpkg)",
  xlsx: "Excel (.xlsx)",
  zip: "Shapefile (.zip)",
  kml: "KML (.kml)",
  geojson: "GeoJSON (.geojson)",
  fgb: "FlatGeobuf (.fgb)",
  parquet: "GeoParquet (.parquet)",
  csv: "CSV (.csv)",
};
const WITH_CRS = ["gpkg", "zip", "fgb", "parquet"];

type Noun = "buildings" | "areas";
type Format = keyof typeof FORMATS | "html";

export function Exports({ project, catalogue }: { project: Schemas["Project"]; catalogue: Catalogue }) {
  const [noun, setNoun] = useState<Noun>("buildings");
  const [wanted, setFormat] = useState<Format>("gpkg");
  const [crs, setCrs] = useState(WGS84);
  const [filters, setFilters] = useState<Record<Noun, Chosen>>({ buildings: {}, areas: {} });
  const [notices, setNotices] = useState<string[]>([]);
  const { run, isBusy, error } = useAction();
  const formats = noun === "areas" ? { ...FORMATS, html: t("webMap") } : FORMATS;
  const format = wanted in formats ? wanted : "gpkg";
  const takesCrs = WITH_CRS.includes(format);

  async function download() {
    setNotices([]);
    // The server checks the filters, and says what is wrong with one.
    const query = { ...filters[noun], format, crs: takesCrs ? crs : undefined } as never;
    const call = api.GET(`/api/v1/projects/{project_id}/exports/${noun}`, {
      params: { path: { project_id: project.id }, query },
      parseAs: "blob",
    });
    setNotices(await saveFile(`${project.name} ${t(noun)}.${format}`, call));
  }

  return (
    <section class="card stack">
      <h2>{t("title")}</h2>
      <form class="stack" onSubmit={submitted(() => run(download))}>
        <Segments
          label={t("what")}
          options={[
            ["buildings", t("buildings")],
            ["areas", t("areas")],
          ]}
          value={noun}
          onChoose={setNoun}
        />
        <p class="small">{t(`${noun}Intro`)}</p>
        <Field label={t("format")} hint={t(format)}>
          {(control) => (
            <select
              {...control}
              value={format}
              onChange={(event) => setFormat(event.currentTarget.value as Format)}
            >
              {Object.entries(formats).map(([value, name]) => (
                <option key={value} value={value}>
                  {name}
                </option>
              ))}
            </select>
          )}
        </Field>
        {takesCrs && <CrsField value={crs} onChange={setCrs} />}
        <Filters
          project={project}
          catalogue={catalogue}
          forBuildings={noun === "buildings"}
          chosen={filters[noun]}
          onChange={(chosen) => setFilters({ ...filters, [noun]: chosen })}
        />
        <button type="submit" class="button primary" disabled={isBusy}>
          {isBusy ? <span class="spinner" /> : <Icon name="download" />}
          {t(isBusy ? "preparing" : "download")}
        </button>
        <ErrorNotice error={error} />
        {notices.length > 0 && (
          <Notice>
            {notices.map((notice) => (
              <p key={notice}>{notice}</p>
            ))}
          </Notice>
        )}
      </form>
      <Template />
    </section>
  );
}

function Template() {
  const { run, isBusy, error } = useAction();
  const download = () =>
    saveFile(`${t("template")}.xlsx`, api.GET("/api/v1/template.xlsx", { parseAs: "blob" }));
  return (
    <>
      <div class="row export-row">
        <div class="grow">
          <h3>{t("template")}</h3>
          <p class="small">{t("templateIntro")}</p>
        </div>
        <button
          type="button"
          class="button"
          aria-label={`${t("template")}: XLSX`}
          disabled={isBusy}
          onClick={() => run(download)}
        >
          <Icon name="download" />
          XLSX
        </button>
      </div>
      <ErrorNotice error={error} />
    </>
  );
}
