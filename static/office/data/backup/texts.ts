import { translator } from "../../../shared/language";

export const t = translator({
  title: ["Yedek", "Backup"],
  intro: [
    "Bu sunucudaki bütün projeler, hesaplar ve fotoğraflar tek dosyada. İndirme sırasında çalışmaya devam edebilirsiniz.",
    "Every project, account and photo on this server, in one file. Work goes on while it downloads.",
  ],
  projects: ["Proje", "Projects"],
  surveys: ["Kayıt", "Surveys"],
  photos: ["Fotoğraf", "Photos"],
  last: ["Son yedek: {time}", "Last backup: {time}"],
  lastLongAgo: ["Son yedek {age} alındı.", "The last backup was made {age}."],
  never: ["Henüz yedek alınmadı.", "No backup has been made yet."],
  download: ["Yedeği indir", "Download a backup"],
  started: [
    "İndirme başladı. Tarayıcının indirilenler listesinden izleyebilirsiniz.",
    "The download has started. The browser’s list of downloads shows how far it is.",
  ],
  care: [
    "Dosya şifreli değildir; adresler ve bina fotoğrafları içerir. Güvenli bir yerde saklayın. Sunucuyu kuran kişi şu komutla geri yükler:",
    "The file is not encrypted, and holds addresses and photos of homes. Keep it somewhere safe. Whoever runs the server restores it with:",
  ],
  command: ["tarama restore DOSYA", "tarama restore FILE"],
});
