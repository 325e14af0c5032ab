import { translator } from "../../shared/language";

export const t = translator({
  signIn: ["Giriş yap", "Sign in"],
  signOut: ["Çıkış yap", "Sign out"],
  username: ["Kullanıcı adı", "User name"],
  password: ["Parola", "Password"],
  newPassword: ["Yeni parola", "New password"],
  currentPassword: ["Mevcut parola", "Current password"],
  passwordAgain: ["Parola (yeniden)", "Password again"],
  reveal: ["Yazdığımı göster", "Show what I type"],
  passwordHint: [
    "En az 12 karakter. Birkaç sözcükten oluşan bir cümle kullanabilirsiniz.",
    "At least 12 characters. A few words make a good one.",
  ],
  passwordsDiffer: ["İki parola aynı değil.", "The two passwords differ."],
  forgotten: [
    "Parolanızı unuttuysanız sistem yöneticisinden sıfırlama bağlantısı isteyin.",
    "If you cannot sign in, ask an administrator for a reset link.",
  ],
  welcome: ["Tarama’ya hoş geldiniz", "Welcome to Tarama"],
  setupIntro: ["Önce sistem yöneticisinin hesabını oluşturun.", "First, make the administrator’s account."],
  createAccount: ["Hesabı oluştur", "Create the account"],
  needsLink: [
    "Bu sunucuda henüz yönetici yok. Sunucuyu kuran kişiden kurulum bağlantısını isteyin; sunucu açılırken ekrana yazılır.",
    "This server has no administrator yet. Ask whoever started it for the first-run link that it printed.",
  ],
  surveyorLink: ["Sahada mısınız? Saha uygulamasını açın", "Surveying? Open the field app"],

  invitation: ["Davet", "Invitation"],
  invitedTo: ["{project} projesine davetlisiniz", "You are invited to {project}"],
  haveAccount: ["Zaten hesabım var", "I have an account already"],
  haveNoAccount: ["Hesabım yok", "I have no account yet"],
  joinAs: ["{name} hesabıyla katıl", "Join with the account {name}"],
  notMe: ["Başka bir hesap kullan", "Use another account"],
  toOffice: ["Tarama’yı aç", "Open Tarama"],
  resetTitle: ["Yeni parola belirleyin", "Set a new password"],
  savePassword: ["Parolayı kaydet", "Save the password"],
  noProjectTitle: ["Henüz bir projede değilsiniz", "You are in no project yet"],
  noProject: [
    "Proje yöneticisinden davet bağlantısı isteyin ve bu tarayıcıda açın.",
    "Ask a project’s manager for an invitation link, and open it in this browser.",
  ],

  menu: ["Hesap menüsü", "Account menu"],
  myAccount: ["Hesabım", "My account"],
  changePassword: ["Parolayı değiştir", "Change the password"],
  passwordChanged: [
    "Parola değişti. Diğer bütün oturumlar kapatıldı.",
    "The password is changed, and every other sign-in has ended.",
  ],
  signIns: ["Oturumlar", "Sign-ins"],
  onlyHere: ["Yalnızca bu tarayıcıda oturumunuz açık.", "You are signed in only in this browser."],
  elsewhere: ["Başka yerde açık oturum: {count}", "Signed in elsewhere: {count}"],
  signOutElsewhere: ["Diğer oturumları kapat", "Sign out everywhere else"],

  accounts: ["Hesaplar", "Accounts"],
  accountsIntro: [
    "Bu sunucudaki bütün hesaplar. Yeni kişiler, projenin Ekip ekranından davet edilir.",
    "Every account on this server. A new person is invited from a project’s Team screen.",
  ],
  searchAccounts: ["Ad ya da proje ara", "Search by name or project"],
  administrator: ["Sistem yöneticisi", "Administrator"],
  disabled: ["Kapalı", "Disabled"],
  noRoles: ["Hiçbir projede rolü yok", "No role in any project"],
  resetLink: ["Sıfırlama bağlantısı oluştur", "Make a reset link"],
  resetAbout: [
    "Kişi, yeni parolasını tek kullanımlık bir bağlantıyla kendisi belirler.",
    "With a one-time link, the person chooses a new password themselves.",
  ],
  makeAdmin: ["Sistem yöneticisi yap", "Make an administrator"],
  unmakeAdmin: ["Sistem yöneticiliğini kaldır", "End the administrator’s role"],
  adminAbout: [
    "Sistem yöneticisi bütün projeleri ve hesapları yönetir, kayıtları kalıcı olarak silebilir.",
    "An administrator manages every project and account, and can erase surveys for good.",
  ],
  access: ["Erişim", "Access"],
  disable: ["Hesabı kapat", "Disable the account"],
  enable: ["Hesabı aç", "Enable the account"],
  disableAbout: [
    "Hesap kapatılınca kişinin oturumları ve telefonlarının erişimi hemen sona erer. Kayıtları ve rolleri korunur.",
    "Disabling ends the person’s sign-ins and revokes their phones at once. Their surveys and roles stay.",
  ],
});
