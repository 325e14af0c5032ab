import type { JSX } from "preact";

/** `masonry` matters only to the questions that both types of building share. */
export type Picture = (masonry: boolean) => JSX.Element;

/** Pictures by question, then by answer, under the names of the survey columns. */
export type Catalogue = Record<string, Record<string, Picture>>;
