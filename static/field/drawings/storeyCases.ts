/** The storey count has no answers to draw, so its pictures show how to count. Captions are [Turkish, English]. */
export const STOREY_CASES = {
  sloped: ["Yamaçta en yüksek cephe sayılır", "On a slope, count the tallest side"],
  free_basement: ["Açıktaki bodrum sayılır", "An exposed basement counts"],
  buried_basement: ["Gömülü bodrum sayılmaz", "A buried basement does not"],
} satisfies Record<string, [string, string]>;
