import { translator } from "../../shared/language";

export const t = translator({
  sheet: ["Bina formu (PDF)", "Building sheet (PDF)"],
  sheets: ["Bina formları (PDF)", "Building sheets (PDF)"],
  sheetFile: ["Bina formu", "Building sheet"],
  sheetsFile: ["Bina formları", "Building sheets"],
  map: ["Harita dosyası", "Map file"],
  mapFile: ["Öncelik haritası", "Priority map"],
  preparing: ["Hazırlanıyor…", "Preparing…"],
  received: ["Hazırlanıyor… {size} MB", "Preparing… {size} MB"],
  stop: ["Vazgeç", "Stop"],
});
