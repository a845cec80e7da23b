import type { GivenBack } from "@/server/backoffice/corrections/give-back";
import { formatMoney } from "../ui/money";
import type { Tone } from "../ui/tone";

/** The toast for a void or a granted request. */
export function givenBackNotice({ how, amount, status }: GivenBack): [text: string, tone: Tone] {
  const money = formatMoney(amount);
  if (status === "PARTIAL_SUCCESS") return ["One card was refunded, and the other was not.", "danger"];
  if (status === "PENDING")
    return [`The ${how === "RELEASED" ? "release" : "refund"} of ${money} is under way`, "info"];
  return [`${money} ${how === "RELEASED" ? "released" : "refunded"}`, "success"];
}
