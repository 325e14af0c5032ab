import { translator } from "../../shared/language";

export const t = translator({
  steps: ["Adımlar", "Steps"],
  project: ["Proje", "Project"],
  boundaries: ["Sınırlar", "Boundaries"],
  surveys: ["Binalar", "Buildings"],
  projectTitle: ["Projenizi oluşturun", "Set up your project"],
  projectIntro: [
    "Her tarama çalışması bir projedir. Bu ayarların hepsini sonradan değiştirebilirsiniz.",
    "A project is one survey campaign. You can change all of this later.",
  ],
  boundariesTitle: ["Mahalle sınırlarını ekleyin", "Add the neighbourhoods’ boundaries"],
  boundariesIntro: [
    "Mahalleler, içlerindeki binaların puanlarına göre sıralanır. Sınır yoksa harita altıgenlerle çizilir; sınırları sonra Veri ekranından da ekleyebilirsiniz.",
    "Neighbourhoods are ranked by the scores of their buildings. Without boundaries the map uses hexagons, and you can add them later under Data.",
  ],
  dropHere: ["Dosyayı seçin ya da buraya bırakın", "Choose the file, or drop it here"],
  formats: [
    "GeoJSON, GeoPackage, KML ya da zipli shapefile",
    "GeoJSON, GeoPackage, KML or a zipped shapefile",
  ],
  alsoTitle: ["Elinizde varsa bunları da yükleyin", "Load these too, if you have them"],
  skip: ["Sınırlar olmadan devam et", "Go on without boundaries"],
  next: ["Devam", "Continue"],
  back: ["Geri", "Back"],
  surveysTitle: ["Binaları ekleyin", "Bring in the buildings"],
  surveysIntro: [
    "Ekibin telefonlarını ekleyin, elinizdeki kayıtları aktarın ya da ikisini de yapın.",
    "Add your team’s phones, import the surveys that you have, or do both.",
  ],
  noHazard: [
    "Projeye deprem tehlikesi girilmedi. Kaydında ya da mahallesinde bu bilgi olmayan binalar puanlanamaz.",
    "The project has no hazard. A building with none in its survey or its neighbourhood gets no score.",
  ],
  finish: ["Öncelik haritasını aç", "Open the priority map"],
});
