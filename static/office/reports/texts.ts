import { translator } from "../../shared/language";

export const t = translator({
  sheet: ["Bina formu (PDF)", "Building sheet (PDF)"],
  sheets: ["Bina formları (PDF)", "Building sheets (PDF)"],
  sheetFile: ["Bina formu", "Building sheet"],
  sheetsFile: ["Bina formları", "Building sheets"],
  reports: ["Raporlar", "Reports"],
  reportIntro: [
    "Rapor hangi bölgelerin öncelikli olduğunu, nedenlerini ve sonucun kesinliğini anlatır; meclise sunulabilir. Harita dosyası internet olmadan da her tarayıcıda açılır.",
    "For a council: which areas come first, why, and how sure that is. The map file opens in any browser, with no network.",
  ],
  viewHint: [
    "Filtreli ya da ilçe bazında raporu Öncelikler ekranından indirebilirsiniz.",
    "For one with filters, or by district, download it from Priorities.",
  ],
  sheetsTitle: ["Bina formları", "Building sheets"],
  sheetsIntro: [
    "Her bina için bir sayfa: resmî formun alanları, fotoğraf ve puan dökümü. Adres ve fotoğraf içerir; paylaşırken dikkat edin.",
    "A page for each building: the official form’s fields, its photo and its score. They hold addresses and photos, so share them with care.",
  ],
  area: ["Formları alınacak bölge", "Area to print"],
  areaChoice: ["{name} ({count} bina)", "{name} ({count} surveyed)"],
  noSurveys: ["Henüz hiçbir bölgede kayıt yok.", "No area has surveys yet."],
  report: ["Rapor (PDF)", "Report (PDF)"],
  reportFile: ["Öncelik raporu", "Priority report"],
  map: ["Harita dosyası", "Map file"],
  mapFile: ["Öncelik haritası", "Priority map"],
  preparing: ["Hazırlanıyor…", "Preparing…"],
  received: ["Hazırlanıyor… {size} MB", "Preparing… {size} MB"],
  stop: ["Vazgeç", "Stop"],
});
