import { translator } from "../../shared/language";

export const t = translator({
  list: ["Liste", "List"],
  view: ["Görünüm", "View"],
  myArea: ["Size atandı", "Assigned to you"],
  myPosition: ["Konumum", "My position"],
  findingMe: ["Konum aranıyor…", "Finding your position…"],
  noFix: ["Konum alınamıyor. Konum iznini denetleyin.", "No position. Check that location is allowed."],
  legend: ["Performans puanı (PP)", "Performance score (PP)"],
  legendAndHint: ["PP · Kayıt açmak için binaya dokunun", "PP · Tap a building to survey or open it"],
  sampled: ["Kurayla seçildi: önce bunları tarayın", "Drawn by lot: survey these first"],
  search: ["Sokak, bina veya mahalle ara", "Search by street, building or neighbourhood"],
  nearestFirst: ["{count} kayıt · yakından uzağa", "Surveys: {count} · nearest first"],
  latestFirst: ["{count} kayıt · yeniden eskiye", "Surveys: {count} · latest first"],
  nothingFound: ["Eşleşen kayıt yok.", "No survey matches."],
  nothingYet: ["Bu projede henüz kayıt yok.", "This project has no surveys yet."],
  metres: ["{metres} m", "{metres} m"],
  kilometres: ["{kilometres} km", "{kilometres} km"],
});
