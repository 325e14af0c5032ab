import { translator } from "../shared/language";

export const t = translator({
  sections: ["Bölümler", "Sections"],
  priorities: ["Öncelikler", "Priorities"],
  surveys: ["Kayıtlar", "Surveys"],
  team: ["Ekip", "Team"],
  data: ["Veri", "Data"],
  project: ["Proje", "Project"],
  newProject: ["Yeni proje", "New project"],
  newBuilding: ["Yeni bina", "New building"],

  projectName: ["Proje adı", "Project name"],
  edition: ["Uygulanacak esaslar", "Edition of the regulation"],
  edition2013: ["RYTEİE 2013: deprem bölgesiyle", "RYTEİE 2013: by seismic zone"],
  edition2019: ["RYTEİE 2019: SDS ile", "RYTEİE 2019: by SDS"],
  hazardHint: [
    "Bu tehlike değerleri, bir binanın kaydında, katmanlarda ya da mahallesinde değer yoksa kullanılır.",
    "The hazard is used for buildings that have none in their survey, a layer or their neighbourhood.",
  ],
  minBuildings: ["Sıralama için gereken puanlı bina sayısı", "Scored buildings needed for a rank"],
  notSet: ["Belirtilmedi", "Not set"],
  createProject: ["Projeyi oluştur", "Create the project"],
  settings: ["Proje ayarları", "Project settings"],
  saveSettings: ["Ayarları kaydet", "Save the settings"],
  settingsSaved: [
    "Kaydedildi. Puanlar güncel; hiçbir gözlem değişmedi.",
    "Saved. The scores are current, and no observation changed.",
  ],

  area: ["Mahalle", "Neighbourhood"],

  received: ["Ulaştığı zaman: {time}", "Received {time}"],
  accuracy: ["GPS ±{metres} m", "GPS ±{metres} m"],
  conflict: [
    "Bu kayıt aynı anda iki yerde düzeltilmiş. İki sürüm de saklanıyor; son ulaşan sayılıyor.",
    "This survey was edited in two places at once. Both versions are kept; the later one counts.",
  ],
  clockSkew: [
    "Telefonun saati yaklaşık {minutes} dakika yanlıştı; inceleme tarihi hatalı olabilir.",
    "The phone’s clock was wrong by about {minutes} minutes, so the survey date may be too.",
  ],
});
