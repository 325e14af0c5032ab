// What a phone needs before it can be trusted with a day's work.
import { Notice } from "../../shared/ui/Notice";
import { install, installer, isApple, isInstalled } from "../device/install";
import { t } from "./texts";

export function InsecureAdvice() {
  return isSecureContext ? null : <Notice tone="warning">{t("insecure")}</Notice>;
}

export function InstallAdvice() {
  if (isInstalled || !isSecureContext) return null;
  if (isApple) return <Notice icon="phone">{t("installOnApple")}</Notice>;
  if (!installer.value) return null;
  return (
    <Notice icon="phone">
      {t("installWhy")}
      <button type="button" class="button" onClick={install}>
        {t("install")}
      </button>
    </Notice>
  );
}
