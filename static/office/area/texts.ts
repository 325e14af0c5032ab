import { translator } from "../../shared/language";

export const t = translator({
  back: ["Öncelikler", "Priorities"],
  onMap: ["Haritada göster", "Show on the map"],
  rankOf: ["{ranked} bölge içinde {rank}. sırada", "Rank {rank} of {ranked}"],
  noRank: ["Henüz sıralanmadı", "Not ranked yet"],
  filtered: ["Öncelikler ekranındaki filtreler geçerli", "Filtered as on the Priorities screen"],
  nothingScored: [
    "Burada henüz puanlı bina yok. Dağılım ve olumsuzluklar ilk kayıtlarla birlikte görünür.",
    "No building here has a score yet. The spread and the defects appear with the first surveys.",
  ],

  standingTitle: ["Sırası ne kadar kesin?", "How settled is its rank?"],
  first: ["1: en öncelikli", "1: first"],
  inTop: [
    "Aralıklara göre ilk {top} içinde olduğu belli.",
    "By the intervals, its place in the top {top} is settled.",
  ],
  outOfTop: [
    "Aralıklara göre ilk {top} dışında kalıyor.",
    "By the intervals, it stays out of the top {top}.",
  ],
  unsettled: ["İlk {top} içinde olup olmadığı belli değil.", "Whether it is in the top {top} is unsettled."],
  doubtTitle: ["Belirsizlik nereden geliyor?", "What makes the interval wide"],
  sampling: ["Örnekleme hatası {share}", "Sampling error {share}"],
  unknowns: ["Bilinmeyen yanıtlar {share}", "Unknown answers {share}"],
  underEdition: ["RYTEİE {edition} ile", "Under RYTEİE {edition}"],
  editionRank: ["{rank}. sıra", "Rank {rank}"],
  editionMove: ["{before}. sıradan {rank}. sıraya", "From rank {before} to {rank}"],

  spreadTitle: ["Puanların dağılımı", "Spread of scores"],
  spreadIntro: ["Her PP aralığındaki binaların payı", "The share of buildings in each range of PP"],
  here: ["Bu bölge", "This area"],
  binMeaning: [
    "PP {low} … {high}: burada {here}, projede {project}",
    "PP {low} … {high}: {here} here, {project} in the project",
  ],

  defectsTitle: ["En çok puan düşüren olumsuzluklar", "The defects that cost it most"],
  whatIf: ["Giderilseydi ne olurdu?", "What if they were fixed?"],

  coverageTitle: ["Ne kadarı tarandı?", "Coverage"],
  surveyed: ["bina tarandı", "buildings surveyed"],
  complete: ["Tam yanıtlı", "Fully answered"],
  partial: ["Eksik yanıtlı", "With unknown answers"],
  out_of_scope: ["Kapsam dışı", "Out of scope"],
  unscored: ["Puanlanamayan", "Unscored"],
  typeMean: ["{count} bina · ort. PP {mean}", "{count} · mean PP {mean}"],

  lowestTitle: ["Puanı en düşük binalar", "Its lowest-scoring buildings"],
  allSurveys: ["Bütün kayıtlarını göster ({count})", "All its surveys ({count})"],
});
