"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";

/** Options for a mutation that moves money. A refusal or a lost reply means that the page is out of date. */
export function useRefreshOnError(): { onError: () => void } {
  const client = useQueryClient();
  return { onError: () => void client.invalidateQueries() };
}

/** One `merchantTransactionId` for the life of a dialog, so that a retry cannot refund twice. `randomUUID` needs HTTPS. */
export function useTransactionId(): string {
  const [id] = useState(() => {
    const bytes = crypto.getRandomValues(new Uint8Array(12));
    return `dashboard-${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  });
  return id;
}
