import { translator } from "../../../shared/language";

export const t = translator({
  paperForm: ["Kâğıt form girişi", "Enter a paper form"],
  identity: ["Kimlik ve konum", "Identity and position"],
  structure: ["Yapı", "The building"],
  moreIdentity: ["Diğer kimlik bilgileri", "More identity fields"],
  filled: ["{count} dolu", "{count} filled"],
  unknown: ["Bilinmiyor", "Unknown"],
  dayFormat: ["gg.aa.yyyy", "dd.mm.yyyy"],
  liveScore: ["Puan", "Score"],
  scoreToCome: [
    "Yapı türü ve kat adedi girilince puan burada görünür.",
    "The score appears here once structure and storeys are given.",
  ],
  saveAndNext: ["Kaydet ve yeni forma geç", "Save and start the next"],
  saveEdit: ["Yeni sürüm olarak kaydet", "Save as a new revision"],
  saved: ["Kaydedildi:", "Saved:"],
  clear: ["Formu temizle", "Clear the form"],
  clearTitle: ["Yazdıklarınız silinsin mi?", "Discard what you have typed?"],
  discard: ["Sil", "Discard"],
  keepTyping: ["Yazmaya devam et", "Keep typing"],
  keyNext: ["sonraki alan", "next field"],
  keyAnswer: ["yanıtla ve ilerle", "answer and move on"],
  keyUnknown: ["bilinmiyor", "unknown"],
  keySave: ["kaydet", "save"],
  kept: [
    "Yazdıklarınız, kaydedilene kadar bu tarayıcıda saklanır.",
    "Until it is saved, this browser keeps what you type.",
  ],
  notKept: [
    "Bu tarayıcı taslağı saklayamıyor. Kaydetmeden sayfayı kapatmayın.",
    "This browser cannot keep a draft. Do not close the page before you save.",
  ],
  unfinished: ["Kaydedilmemiş bir form var: {name}", "A form was left unsaved: {name}"],
  resume: ["Devam et", "Resume"],
  resumed: ["Kaydetmediğiniz değişiklikler geri getirildi.", "Your unsaved changes are back."],
  editedMeanwhile: [
    "Siz başladıktan sonra bu kayıt değişti. Kaydederseniz iki sürüm de saklanır ve yan yana karşılaştırılır.",
    "The survey has changed since you began. If you save, both versions are kept and shown side by side.",
  ],
  nothingTyped: ["Kaydedilecek bir değişiklik yok.", "There is nothing new to save."],
  noPosition: [
    "Konumu olmayan bina hiçbir mahallede sayılmaz.",
    "Without a position, a building counts in no neighbourhood.",
  ],
});
