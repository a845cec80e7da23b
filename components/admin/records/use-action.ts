"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";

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
