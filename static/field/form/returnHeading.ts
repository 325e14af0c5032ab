import { translator } from "../../shared/language";
import type { Returned } from "../storage/returned";

const t = translator({
  sent_back: ["Düzeltmeniz için geri gönderildi", "Sent back for you to correct"],
  rejected: ["Reddedildi: sıralamaya girmiyor", "Rejected: it is not ranked"],
});

export const returnHeading = ({ state, by }: Returned) => [t(state), by].filter(Boolean).join(" · ");
