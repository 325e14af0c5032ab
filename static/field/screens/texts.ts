import { translator } from "../../shared/language";

export const t = translator({
  sections: ["Bölümler", "Sections"],
  home: ["Ana sayfa", "Home"],
  map: ["Harita", "Map"],
  outbox: ["Giden", "Outbox"],
  settings: ["Ayarlar", "Settings"],
  crashed: ["Bu ekran açılamadı", "This screen could not be shown"],
  crashedAdvice: ["Kayıtlarınız telefonda duruyor.", "Your surveys are still on the phone."],

  newBuilding: ["Yeni bina", "New building"],
  office: ["Öncelik haritası", "Priority map"],
  oneToday: ["Bugün {count} bina kaydedildi", "{count} building today"],
  today: ["Bugün {count} bina kaydedildi", "{count} buildings today"],
  drafts: ["Taslaklar", "Drafts"],
  resume: ["Devam et", "Resume"],
  unsavedEdit: ["Kaydedilmemiş değişiklik", "Unsaved changes"],
  discard: ["Taslağı sil", "Discard the draft"],
  updateReady: [
    "Yeni sürüm hazır. Kayıtlarınız ve taslaklarınız korunur.",
    "A new version is ready. Your surveys and drafts are kept.",
  ],
  update: ["Güncelle", "Update"],

  nothingWaiting: ["Gönderilecek kayıt yok", "Nothing waits to be sent"],
  oneWaiting: ["Gönderilecek 1 kayıt var", "1 survey waits to be sent"],
  waiting: ["Gönderilecek {count} kayıt var", "{count} surveys wait to be sent"],
  refusedCount: ["{count} kayıt geri çevrildi", "{count} refused"],
  onePhoto: ["1 fotoğraf", "1 photo"],
  photos: ["{count} fotoğraf", "{count} photos"],
  oldest: ["En eskisi: {age}", "Oldest: {age}"],
  lastContact: ["Son eşitleme: {age}", "Last synced: {age}"],
  keptSafe: [
    "Kayıtlarınız telefonda duruyor; gönderim otomatik olarak yeniden denenecek.",
    "Your surveys stay on the phone, and sending is tried again by itself.",
  ],
  notRecognised: [
    "Sunucu bu telefonu artık tanımıyor. Çalışmaya devam edebilirsiniz: kayıtlar saklanır ve yeni bir kod girince gönderilir.",
    "The server no longer knows this phone. You can go on working: surveys are kept, and sent once you enter a new code.",
  ],
  revoked: [
    "Ofis bu telefonun erişimini kaldırdı. Gönderilmemiş kayıtlar duruyor: göndermek için yeni bir kod girin ya da Giden kutusundan kurtarma dosyası kaydedin.",
    "The office has revoked this phone. Its unsent work is kept: enter a new code to send it, or save a rescue file from the Outbox.",
  ],
  waitedLong: [
    "İki günden uzun süredir bekleyen kayıt var. Telefon kaybolursa onlar da kaybolur: gönderin ya da kurtarma dosyası kaydedin.",
    "Some surveys have waited over two days. If the phone is lost, so are they: send them, or save a rescue file.",
  ],
  enrolAgain: ["Yeni kod gir", "Enter a new code"],

  outboxTitle: ["Giden kutusu", "Outbox"],
  sendNow: ["Şimdi gönder", "Send now"],
  sending: ["Gönderiliyor…", "Sending…"],
  state_waiting: ["Bekliyor", "Waiting"],
  state_received: ["Kayıt ulaştı, fotoğrafları bekliyor", "Received; its photos wait"],
  state_refused: ["Geri çevrildi", "Refused"],
  refused: ["Geri çevrildi:", "Refused:"],
  photoRefused: ["Bir fotoğraf gönderilemedi:", "A photo cannot be sent:"],
  tapToMend: ["Düzeltmek için dokunun.", "Tap to correct it."],
  sentLately: ["Son gönderilenler", "Recently sent"],
  conflict: [
    "Başkası da bu kaydı değiştirdi. İki sürüm de saklanıyor.",
    "Someone else changed it too. Both versions are kept.",
  ],
  saveRescue: ["Kurtarma dosyası kaydet", "Save a rescue file"],
  rescueWhy: [
    "Sunucuya hiç ulaşılamıyorsa bekleyen kayıtları fotoğraflarıyla tek dosyaya kaydedip ofise iletin. Kayıtlar telefonda da kalır.",
    "If the server cannot be reached at all, save the waiting surveys and their photos as one file for the office. They stay on the phone too.",
  ],

  withoutSignal: ["Çevrimdışı çalışma", "Working without signal"],
  opensOffline: ["Uygulama bağlantı olmadan açılır.", "The app opens with no connection."],
  notYetOffline: [
    "Uygulama henüz tümüyle inmedi. Bağlıyken bir süre açık tutun.",
    "The app is not all on the phone yet. Keep it open a while with a connection.",
  ],
  storageKept: [
    "Tarayıcı kayıtları kendiliğinden silmez.",
    "The browser will not clear your surveys by itself.",
  ],
  storageNotKept: [
    "Yer azalırsa tarayıcı gönderilmemiş kayıtları silebilir. Uygulamayı ana ekrana ekleyin.",
    "The browser may clear unsent surveys if space runs low. Add the app to your home screen.",
  ],
  onlyOwnAreas: [
    "Proje büyük olduğu için telefonda yalnızca sizin kayıtlarınız ve size atanan mahallelerdeki kayıtlar bulunur.",
    "This project is large, so the phone holds only your own surveys and those of the neighbourhoods given to you.",
  ],
  footprintsHeld: [
    "Telefona inen bina oturumları: {held}/{count}",
    "Footprints on the phone: {held} of {count}",
  ],
  basemapHeld: [
    "Altlık harita telefonda ({megabytes}\u00a0MB).",
    "The basemap is on the phone ({megabytes}\u00a0MB).",
  ],
  basemapAbsent: [
    "Altlık harita telefonda değil ({megabytes}\u00a0MB).",
    "The basemap is not on the phone ({megabytes}\u00a0MB).",
  ],
  basemapComing: ["Altlık harita iniyor: %{percent}", "Fetching the basemap: {percent}%"],
  fetchBasemap: ["Altlık haritayı indir", "Fetch the basemap"],
  removeBasemap: ["Altlık haritayı kaldır", "Remove the basemap"],
  newCode: ["Adı ya da projeyi değiştir", "Change name or project"],

  insecure: [
    "Bu adres https:// ile başlamadığı için uygulama çevrimdışı açılamaz, GPS de çalışmaz. Yöneticinizden sunucuyu “tarama serve --https” ile başlatmasını isteyin.",
    "This address does not start with https://, so the app cannot open offline and GPS will not work. Ask your administrator to start the server with “tarama serve --https”.",
  ],
  installWhy: [
    "Tarama’yı ana ekrana ekleyin: tek dokunuşla açılır, kayıtlar daha iyi korunur.",
    "Add Tarama to your home screen: it opens at a tap, and surveys are better protected.",
  ],
  install: ["Ana ekrana ekle", "Install"],
  installOnApple: [
    "Safari, bir hafta açılmayan sitenin verilerini siler. Bekleyen kayıtları gönderin, sonra Paylaş > Ana Ekrana Ekle’yi seçip oradan yeni bir kodla katılın.",
    "Safari clears a site’s data after a week without a visit. Send what waits, then choose Share > Add to Home Screen, and join from there with a new code.",
  ],
  installBeforeEnrolling: [
    "Önce Paylaş > Ana Ekrana Ekle’yi seçin, sonra Tarama’yı ana ekrandan açıp kodu orada yazın. Ana ekrandaki uygulama Safari’nin verilerini görmez.",
    "First choose Share > Add to Home Screen, then open Tarama from there and type the code. The installed app does not share Safari’s data.",
  ],

  enrolTitle: ["Projeye katılın", "Join a project"],
  enrolIntro: [
    "Ofisteki QR kodunu okutun ya da yanındaki kodu yazın. Katıldıktan sonra bağlantı olmadan çalışabilirsiniz.",
    "Scan the office’s QR code, or type the code beside it. After this you can work with no connection.",
  ],
  code: ["Katılım kodu", "Enrolment code"],
  yourName: ["Adınız ya da ekibiniz", "Your name or team"],
  yourNameHint: [
    "Kayıtlarınızda inceleme ekibi olarak görünür.",
    "It appears on your surveys as the survey team.",
  ],
  join: ["Katıl", "Join"],
  preparing: ["Proje indiriliyor…", "Fetching the project…"],
  signedIn: [
    "Ofiste {name} olarak oturumunuz açık. Kod girmeden de katılabilirsiniz:",
    "You are signed in to the office as {name}, so you can also join without a code:",
  ],
  moveTitle: ["Gönderilmemiş kayıtlar var", "Some work is not sent yet"],
  moveWarning: [
    "“{from}” projesinden gönderilmemiş kayıt ve taslak sayısı: {count}. Devam ederseniz “{to}” projesine gönderilirler; bir kısmı eski projeye ulaşmış olanlar ise telefonda bekler. Eski projeye gitmeleri gerekiyorsa vazgeçin; önce gönderin ya da kurtarma dosyası kaydedin.",
    "Unsent surveys and drafts from “{from}”: {count}. If you go on, they will be sent to “{to}”; those that the old project has in part stay on the phone. If they belong in the old project, cancel, and first send them or save a rescue file.",
  ],
  move: ["Yeni projeye taşı", "Move them"],
});
