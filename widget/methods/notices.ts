import type { MethodView } from "@/server/core/wallet/view";
import type { Translate } from "../messages/translate";
import { methodName } from "./describe";

/** What to say about a method that has just been saved, perhaps for the second time. */
export function savedNotice(t: Translate, saved: MethodView): string {
  const notice = t(saved.warning ? "noticeDuplicate" : "noticeSaved", { method: methodName(t, saved) });
  return saved.status === "VERIFICATION_PENDING" ? `${notice} ${t("unverifiedText")}` : notice;
}
