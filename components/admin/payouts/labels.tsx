import Link from "next/link";
import type { ReactNode } from "react";
import { PAYOUT_STATUSES } from "@/server/backoffice/payouts/labels";
import type { PayoutLink } from "@/server/backoffice/payouts/links";
import { Badge } from "../../ui/badge";
import { formatMoney } from "../../ui/money";
import type { Tone } from "../../ui/tone";
import { fullDayText } from "../records/days";

type Status = PayoutLink["status"];

const TONES: Record<Status, Tone> = {
  PAID: "success",
  IN_TRANSIT: "info",
  PENDING: "warning",
  FAILED: "danger",
  CANCELLED: "neutral",
};

export function PayoutStatus({ status }: { status: Status }): ReactNode {
  return <Badge tone={TONES[status]}>{PAYOUT_STATUSES[status]}</Badge>;
}

/** "Arrived Dec 22, 2026" */
export function arrivalText({ status, arrivalDate }: Pick<PayoutLink, "status" | "arrivalDate">): string {
  const verb = status === "PAID" ? "Arrived" : status === "FAILED" || status === "CANCELLED" ? "Was due" : "Expected";
  return `${verb} ${fullDayText(arrivalDate)}`;
}

/** It names the part, so that an admin lands on the figure that the link showed, whichever merchant they view. */
export function payoutHref({ id, merchantId }: Pick<PayoutLink, "id" | "merchantId">): string {
  return `/admin/payouts/${id}?part=${merchantId ?? "whole"}`;
}

export function LinkToPayout({ payout }: { payout: PayoutLink }): ReactNode {
  return (
    <Link href={payoutHref(payout)} prefetch={false} className="link">
      {formatMoney(payout.amount)} on <span className="whitespace-nowrap">{fullDayText(payout.arrivalDate)}</span>
    </Link>
  );
}

/** A cost as it is taken from a sum: 320 is "-$3.20". Zero has no sign. */
export const deduction = (cents: number): string => formatMoney(0 - cents);
