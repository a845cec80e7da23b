import { formatMoney } from "@/components/ui/money";
import type { LinkView } from "@/server/checkout/links/view";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { receiptCents, receiptStatusOf } from "../outcome/receipt-status";
import { possibleHealthcareCard } from "../pay/declines";
import { healthcareShare } from "../pay/split-plans";
import { metOutage, metSetupFault } from "../session/setup-fault";
import type { AgentMessages, ScriptLine } from "./messages/en";
import type { Cue } from "./phone/line";

type Script = AgentMessages["script"];

function lastLine(script: Script, { status, payment }: CheckoutView): ScriptLine {
  if (status !== "COMPLETED") return script.closed;
  if (!payment) return script.done;
  const receiptStatus = receiptStatusOf(payment);
  const amount = formatMoney(receiptCents(receiptStatus, payment));
  if (receiptStatus === "paid" || receiptStatus === "held") return script[receiptStatus](amount);
  if (receiptStatus === "debitStarted") return script.debit(amount);
  return receiptStatus === "debitUnverified" ? script.unverified : script.closed;
}

function linkLine(script: Script, link: LinkView | null | undefined): ScriptLine {
  if (link?.mayHaveArrived) return script.linkUnconfirmed;
  const lines: Partial<Record<LinkView["status"], ScriptLine>> = {
    NOTIFICATION_CREATED: script.linkSent,
    NOTIFICATION_SENT: script.linkSent,
    LINK_OPENED: script.linkOpened,
    COMPLETED: script.linkSaved,
    FAILED: script.linkFailed,
  };
  return (link && lines[link.status]) ?? script.offerLink;
}

/** The next thing to say and do, given the state of the checkout and of its phone entry. */
export function nextLine(
  script: Script,
  view: CheckoutView,
  now: { onLink: boolean; cue: Cue | undefined },
): ScriptLine {
  if (view.step === "ENDED") return lastLine(script, view);
  if (now.onLink) return linkLine(script, view.agentTools?.childSession);
  if (view.step === "PROCESSING") return script.processing;
  if (now.cue) return script[now.cue];
  if (view.partialApproval) return script.partial(formatMoney(view.partialApproval.approvedAmount));
  const share = view.bill && healthcareShare(view, view.bill);
  if (share && possibleHealthcareCard(view)) return script.askIfHealthcare(formatMoney(share));
  if (metSetupFault(view)) return script.cannotTakePayments;
  if (metOutage(view)) return script.outage;
  if (view.payment?.status === "FAILED") return script.declined;
  if (view.bill && share) return script.payEligible(formatMoney(view.bill.amount), formatMoney(share));
  if (view.bill) return script.pay(formatMoney(view.bill.amount));
  return view.modes.every((mode) => mode === "PAYMENT_METHOD_ENTRY") ? script.add : script.wallet;
}
