"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { FieldFault } from "../../staff/errors";
import { AMOUNT_FAULTS } from "../../ui/amount-faults";
import { formatMoney, parseAmount } from "../../ui/money";

/** Options for a mutation that moves money. A refusal or a lost reply means that the page is out of date. */
export function useRefreshOnError(): { onError: () => void } {
  const client = useQueryClient();
  return { onError: () => void client.invalidateQueries() };
}

/** Lasts as long as the dialog, so that every send from it is the same refund. `randomUUID` would need HTTPS. */
export function useTransactionId(): string {
  const [id] = useState(() => {
    const bytes = crypto.getRandomValues(new Uint8Array(12));
    return `dashboard-${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  });
  return id;
}

/** The typed amount in cents. Throws for the field if it is not one, or is above `most`. */
export function centsOf(field: string, typed: string, most: number): number {
  const parsed = parseAmount(typed);
  if (!parsed.ok) throw new FieldFault(field, AMOUNT_FAULTS[parsed.fault]);
  if (parsed.cents > most) throw new FieldFault(field, `Enter ${formatMoney(most)} or less.`);
  return parsed.cents;
}
