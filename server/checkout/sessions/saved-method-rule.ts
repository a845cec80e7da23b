import type { Method } from "@/server/outside/processor/types";

/** Whether a checkout may use a saved method. The widget runs this too, so this file imports only types. */
export function allowsSavedMethod(
  channels: Record<"card" | "bankAccount", readonly string[]>,
  isAgentActing: boolean,
  method: { type: Method["type"]; digitalWallet?: string | null },
): boolean {
  // Apple forbids reusing a saved Apple Pay card while the shopper is there to approve a fresh payment.
  if (method.digitalWallet === "APPLE_PAY" && !isAgentActing) return false;
  return (method.type === "CARD" ? channels.card : channels.bankAccount).length > 0;
}
