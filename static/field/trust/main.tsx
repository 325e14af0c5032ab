// The page that `tarama serve --https` points its QR code at: trust the server's certificate, then open the app.
import { render } from "preact";
import { useState } from "preact/hooks";
import { translator } from "../../shared/language";
import "../../shared/styles/base.css";
import { Doorway } from "../../shared/ui/Doorway";
import { Icon } from "../../shared/ui/Icon";
import { Notice } from "../../shared/ui/Notice";
import { Segments } from "../../shared/ui/Segments";
import { useLoad } from "../../shared/useLoad";
import "./trust.css";

const CERTIFICATE = "/trust/tarama.crt";

const t = translator({
  title: ["Sunucu sertifikası", "Trust this server"],
  intro: [
    "GPS ve çevrimdışı çalışma için telefonun bu sunucunun sertifikasına güvenmesi gerekir. Her telefonda bir kez yapılır.",
    "GPS and offline work need the phone to trust this server’s certificate. Each phone does this once.",
  ],
  phone: ["Telefon", "Phone"],
  download: ["Sertifikayı indir", "Download the certificate"],
  android: [
    "Ayarlar > Güvenlik > Şifreleme ve kimlik bilgileri > Sertifika yükle > CA sertifikası’nı açın. Bulamazsanız Ayarlar’da “CA sertifikası” diye arayın.\n“Yine de yükle”ye dokunup indirdiğiniz tarama.crt dosyasını seçin.\nGüvenilen kimlik bilgileri > Kullanıcı altındaki SHA-256 parmak izi, sunucunun ekrana yazdığıyla aynı olmalı. Değilse sertifikayı kaldırın.\nTarayıcıyı kapatıp yeniden açın.",
    "Open Settings > Security > Encryption & credentials > Install a certificate > CA certificate. If it is not there, search Settings for “CA certificate”.\nTap “Install anyway”, and choose the tarama.crt that you downloaded.\nUnder Trusted credentials > User, its SHA-256 fingerprint must be the one that the server printed. If it is not, remove it.\nClose the browser and open it again.",
  ],
  apple: [
    "Safari sorduğunda profilin indirilmesine izin verin.\nAyarlar > Profil İndirildi’yi açın. Daha Fazla Ayrıntı’daki SHA-256 parmak izi, sunucunun ekrana yazdığıyla aynıysa Yükle’ye dokunun.\nAyarlar > Genel > Hakkında > Sertifika Güven Ayarları’nda Tarama’yı açın.",
    "When Safari asks, allow it to download the profile.\nOpen Settings > Profile Downloaded. If the SHA-256 fingerprint under More Details is the one that the server printed, tap Install.\nIn Settings > General > About > Certificate Trust Settings, turn Tarama on.",
  ],
  notNeeded: [
    "Bu sunucu için sertifika yüklemeniz gerekmiyor.",
    "This server has no certificate of its own, so there is nothing to install.",
  ],
  open: ["Tarama’yı aç", "Open Tarama"],
});

function Trust() {
  const [phone, setPhone] = useState<"android" | "apple">(
    /iPhone|iPad|Macintosh/.test(navigator.userAgent) ? "apple" : "android",
  );
  const isAbsent = useLoad(async () => (await fetch(CERTIFICATE)).status === 404, []).value;
  const phones: [typeof phone, string][] = [
    ["android", "Android"],
    ["apple", "iPhone, iPad"],
  ];
  return (
    <Doorway>
      <h1>{t("title")}</h1>
      {isAbsent ? (
        <Notice>{t("notNeeded")}</Notice>
      ) : (
        <>
          <p class="muted">{t("intro")}</p>
          <Segments label={t("phone")} options={phones} value={phone} onChoose={setPhone} />
          <a class="button primary" href={CERTIFICATE}>
            <Icon name="download" />
            {t("download")}
          </a>
          <ol class="trust-steps">
            {t(phone)
              .split("\n")
              .map((step) => (
                <li key={step}>{step}</li>
              ))}
          </ol>
        </>
      )}
      <a class="button" href="/field/">
        {t("open")}
        <Icon name="next" />
      </a>
    </Doorway>
  );
}

render(<Trust />, document.getElementById("app") as HTMLElement);
