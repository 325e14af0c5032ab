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
  edition2019: ["RYTEİE 2019 (güncel)", "RYTEİE 2019 (current)"],
  edition2013: ["RYTEİE 2013 (eski)", "RYTEİE 2013 (replaced)"],
  editionHint: [
    "RYTEİE: Riskli Yapıların Tespit Edilmesine İlişkin Esaslar. 2013’ü yalnızca o esaslarla başlamış bir çalışma için seçin.",
    "RYTEİE is the regulation on identifying risky buildings. Choose 2013 only for work that began under it.",
  ],
  hazardFrom2019: [
    "Puan için SDS gerekir: DD-2 düzeyindeki değeri AFAD’ın Türkiye Deprem Tehlike Haritası’ndan, zemin sınıfını zemin etütlerinden alın.",
    "A score needs SDS. Take it at level DD-2 from AFAD’s earthquake hazard map, and the site class from soil surveys.",
  ],
  hazardFrom2013: ["Puan için deprem bölgesi gerekir.", "A score needs the seismic zone."],
  hazardHint: [
    "Bu değerler kaydında, mahallesinde ya da bir katmanda değeri olmayan binalara uygulanır.",
    "These values serve every building that has none in its survey, its neighbourhood or a layer.",
  ],
  minBuildings: ["Sıralama için gereken puanlı bina sayısı", "Scored buildings needed for a rank"],
  minBuildingsHint: ["Daha az binası puanlanan bölge sıralamaya girmez.", "An area with fewer gets no rank."],
  notSet: ["Belirtilmedi", "Not set"],
  createProject: ["Projeyi oluştur", "Create the project"],
  settings: ["Proje ayarları", "Project settings"],
  saveSettings: ["Ayarları kaydet", "Save the settings"],
  settingsSaved: [
    "Kaydedildi. Puanlar güncellendi; yanıtlar değişmedi.",
    "Saved. The scores are current, and no answer changed.",
  ],

  area: ["Mahalle", "Neighbourhood"],

  received: ["Ulaştığı zaman: {time}", "Received {time}"],
  accuracy: ["GPS ±{metres} m", "GPS ±{metres} m"],
  conflict: [
    "Bu kayıt aynı anda iki yerde düzenlenmiş. İki sürüm de saklanıyor; son ulaşan sayılıyor.",
    "This survey was edited in two places at once. Both versions are kept; the later one counts.",
  ],
  clockSkew: [
    "Telefonun saati yaklaşık {minutes} dakika yanlıştı; inceleme tarihi hatalı olabilir.",
    "The phone’s clock was wrong by about {minutes} minutes, so the survey date may be too.",
  ],
});
