import { humanize } from "@/server/backoffice/lists/labels";
import { formatMoney } from "../../ui/money";
import type { Tone } from "../../ui/tone";
import { methodName } from "../records/labels";
import type { Payment } from "./payment";

type TimelineItem = Payment["timeline"][number];
type About<Kind extends TimelineItem["about"]> = Extract<TimelineItem, { about: Kind }>;
type EntryType = About<"payment">["entry"]["type"];

export interface Line {
  text: string;
  tone: Tone;
  notes: (string | null | undefined | false)[];
  href?: string;
  /** An intermediate step, which is drawn more lightly than an outcome. */
  isMinor?: boolean;
}

const ENTRY_TEXTS: Record<EntryType, [text: string, tone: Tone]> = {
  ATTEMPT_STARTED: ["Attempt {attempt} started for {amount}", "neutral"],
  SECOND_CARD_ADDED: ["A second card was added for the rest", "neutral"],
  PARTIAL_APPROVAL_ACCEPTED: ["The shopper accepted the partial approval", "neutral"],
  CAPTURE_REQUESTED: ["Capture of {amount} requested", "neutral"],
  CANCEL_REQUESTED: ["Cancellation requested", "neutral"],
  ALLOCATION_ACTION_REQUIRED: ["{card} has to be verified", "warning"],
  ALLOCATION_AUTHORIZED: ["{amount} authorized on {card}", "info"],
  ALLOCATION_ACCEPTED: ["Debit of {amount} from {card} started", "info"],
  ALLOCATION_CAPTURED: ["{amount} captured from {card}", "success"],
  ALLOCATION_RELEASED: ["{card} was released", "neutral"],
  ALLOCATION_REFUNDED: ["{amount} returned to {card} to roll back", "neutral"],
  ALLOCATION_FAILED: ["{card} failed", "danger"],
  OUTCOME_UNKNOWN: ["No answer from the processor about {card}", "warning"],
  CANCEL_REFUSED: ["The debit from {card} could no longer be stopped", "warning"],
  UNDO_FAILED: ["Giving the money back to {card} failed", "danger"],
  PAYMENT_AUTHORIZED: ["Payment authorized", "info"],
  PAYMENT_ACCEPTED: ["Payment accepted", "info"],
  PAYMENT_COMPLETED: ["Payment completed", "success"],
  PAYMENT_FAILED: ["Payment failed", "danger"],
  PAYMENT_CANCELLED: ["Payment cancelled", "neutral"],
};

const DETAILS: Partial<Record<string, string>> = {
  AUTHENTICATE: "3-D Secure",
  CCG_AUTOMATED_CANCEL: "Left out of the capture",
  EXPIRED: "The hold lapsed",
};

function entryLine(payment: Payment, { entry, by }: About<"payment">): Line {
  const [template, tone] = ENTRY_TEXTS[entry.type];
  const method = payment.allocations.find(({ id }) => id === entry.paymentAllocationId)?.method;
  const text = template
    .replace("{attempt}", String(entry.attempt))
    .replace("{amount}", () => formatMoney(entry.amount ?? 0))
    .replace("{card}", method ? methodName(method) : "the card");
  const { detail = "" } = entry;
  const note = DETAILS[detail] ?? (/^[A-Z_]+$/.test(detail) ? humanize(detail) : detail);
  return { text, tone, notes: [note, by && `By ${by}`], isMinor: !entry.type.startsWith("PAYMENT_") };
}

const REFUND_SUFFIXES = {
  COMPLETED: "",
  PENDING: " is under way",
  PARTIAL_SUCCESS: " partly failed",
  FAILED: " failed",
};

function refundLine(payment: Payment, { id, by }: About<"refund">): Line {
  const {
    amount = 0,
    status = "PENDING",
    legs = [],
    reason,
    note,
    failure,
  } = payment.refunds.find((refund) => refund.id === id) ?? {};
  const cards = legs.flatMap(({ method }) => (method ? methodName(method) : [])).join(" and ");
  return {
    text: `Refund${amount > 0 ? ` of ${formatMoney(amount)}` : ""}${cards && ` to ${cards}`}${REFUND_SUFFIXES[status]}`,
    tone: failure ? "danger" : status === "PENDING" ? "warning" : "info",
    notes: [failure, reason && humanize(reason), note, by && `By ${by}`],
    href: `/admin/refunds/${id}`,
  };
}

function disputeLine(payment: Payment, { id, status }: About<"dispute">): Line {
  const dispute = payment.disputes.find((each) => each.id === id);
  const opened = dispute && `${formatMoney(dispute.amount)} on ${methodName(dispute.method)} disputed`;
  const tone = ({ INITIATED: "warning", WON: "success", LOST: "danger" } as const)[status];
  const href = `/admin/disputes/${id}`;
  if (status !== "INITIATED") return { text: `Dispute ${status.toLowerCase()}`, tone, notes: [], href };
  return { text: opened ?? "Disputed", tone, notes: [dispute && humanize(dispute.reason)], href };
}

function webhookLine({ id, name, status, failures }: About<"webhook">): Line {
  const outcome = {
    DELIVERED: "delivered",
    DEAD: "could not be delivered",
    PENDING: failures > 0 ? "is being retried" : "queued",
  }[status];
  const tone = status === "DEAD" ? "danger" : status === "PENDING" && failures > 0 ? "warning" : "neutral";
  return { text: `Webhook ${name} ${outcome}`, tone, notes: [], href: `/admin/webhooks/${id}`, isMinor: true };
}

export function lineOf(payment: Payment, item: TimelineItem): Line {
  switch (item.about) {
    case "payment":
      return entryLine(payment, item);
    case "refund":
      return refundLine(payment, item);
    case "dispute":
      return disputeLine(payment, item);
    case "webhook":
      return webhookLine(item);
  }
}
