import { translator } from "../../shared/language";

export const t = translator({
  one_areas: ["Mahalle", "Neighbourhood"],
  one_districts: ["İlçe", "District"],
  one_hexagons: ["Altıgen", "Hexagon"],
  mean: ["Ortalama PP", "Mean PP"],
  median: ["Ortanca PP", "Median PP"],
  lowest_quarter: ["En düşük çeyrekteki pay", "Share in the lowest quarter"],
  rc: ["Betonarme", "Concrete"],
  masonry: ["Yığma", "Masonry"],
  percent: ["%{value}", "{value}%"],
  interval: ["%95 aralığı", "95% interval"],
  ranksAre: ["Olası sıra: {ranks}", "Possible ranks: {ranks}"],
  rankSettled: ["Sırası belli", "Its rank is settled"],
  tooFewDetail: ["Sıralama için {count} puanlı bina daha gerekiyor.", "A rank needs {count} more scored."],
  scoredBuildings: ["Puanlı bina", "Scored buildings"],
  coverage: ["Taranan", "Surveyed"],
  coverageOf: ["{share} ({whole} binadan)", "{share} of {whole}"],
  countUnknown: ["Bina sayısı girilmedi", "No building count"],
  countTooLow: ["{part}; bina sayısı ({whole}) eksik", "{part}; the count of {whole} is too low"],
  intervalNote: [
    "Aralıklar hem örnekleme hatasını hem bilinmeyen yanıtları içerir ve taranan binaların bölgeyi temsil ettiğini varsayar. Betonarme ve yığma puanları ayrı ölçeklerdedir.",
    "The intervals hold both sampling error and unknown answers, and assume that the surveyed buildings are typical of their area. Concrete and masonry use different scales.",
  ],
  districtNote: [
    "İlçenin değeri, taranan bütün binalarından hesaplanır: çok taranan mahalle daha ağır basar.",
    "A district pools its surveyed buildings, so a neighbourhood with more surveys weighs more.",
  ],

  noDefects: ["Puan düşüren bir olumsuzluk yok.", "No defect costs any points."],
  seenIn: ["görülme oranı {share}", "in {share} of buildings"],
  notSeen: ["görülmedi", "not seen"],
  keySeen: ["Bina başına puan kaybı", "Points lost per building"],
  keyUnknown: ["Bilinmeyen yanıtlardan", "From unknown answers"],
  wholeProject: ["Projenin tümü", "Whole project"],

  need_sample: [
    "Yaklaşık {count} bina daha taranırsa belli olur.",
    "About {count} more surveys would settle it.",
  ],
  need_too_few: [
    "Sıralamaya girmesi için yaklaşık {count} bina daha gerekiyor.",
    "About {count} more surveys would give it a rank.",
  ],
  need_unknowns: [
    "Daha çok tarama yetmez: önce bilinmeyen yanıtları tamamlayın.",
    "More surveys will not settle it: fill in its unknown answers.",
  ],
  need_too_close: [
    "Tam sınırda: taramayla ayırt edilemez.",
    "Too near the cut-off for more surveys to settle.",
  ],
  need_others: [
    "Kaydı yeterli; sonuç diğer bölgelere bağlı.",
    "It has enough surveys, and waits on other areas.",
  ],
});
