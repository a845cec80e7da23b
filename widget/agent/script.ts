import { formatMoney } from "@/components/ui/money";
import type { LinkView } from "@/server/checkout/links/view";
import type { CheckoutView } from "@/server/checkout/views/checkout-view";
import { centsOf, standingOf } from "../outcome/standing";
import type { Cue } from "./phone/line";
import type { Line, Words } from "./words/en";

type Script = Words["script"];

function lastLine(script: Script, { status, payment }: CheckoutView): Line {
  if (status !== "COMPLETED") return script.closed;
  if (!payment) return script.done;
  const standing = standingOf(payment);
  const amount = formatMoney(centsOf(standing, payment));
  if (standing === "paid" || standing === "held") return script[standing](amount);
  if (standing === "debitStarted") return script.debit(amount);
  return standing === "debitUnverified" ? script.unverified : script.closed;
}

function linkLine(script: Script, link: LinkView | null | undefined): Line {
  const lines: Partial<Record<LinkView["status"], Line>> = {
    NOTIFICATION_CREATED: script.linkSent,
    NOTIFICATION_SENT: script.linkSent,
    LINK_OPENED: script.linkOpened,
    COMPLETED: script.linkSaved,
    FAILED: script.linkFailed,
  };
  return (link && lines[link.status]) ?? script.offerLink;
}

/** The next thing to say and do, from where the checkout and its phone entry stand. */
export function nextLine(script: Script, view: CheckoutView, now: { onLink: boolean; cue: Cue | undefined }): Line {
  if (view.step === "ENDED") return lastLine(script, view);
  if (now.onLink) return linkLine(script, view.agentTools?.childSession);
  if (view.step === "PROCESSING") return script.processing;
  if (now.cue) return script[now.cue];
  if (view.partialApproval) return script.partial(formatMoney(view.partialApproval.approvedAmount));
  if (view.payment?.status === "FAILED") return script.declined;
  if (view.bill) return script.pay(formatMoney(view.bill.amount));
  return view.modes.every((mode) => mode === "PAYMENT_METHOD_ENTRY") ? script.add : script.wallet;
}
