import { currentAllocations } from "@/server/core/payments/model";
import type { MethodSnapshot } from "@/server/core/wallet/model";
import type { Decline } from "@/server/outside/processor/types";
import { fromJson } from "@/server/platform/database";
import { ownPaymentOf } from "../sessions/attempts";
import type { Session } from "../sessions/model";
import { holderDecline } from "./holder-decline";

export interface FinalDecline extends Pick<Decline, "code" | "declineCode" | "fault"> {
  methodType: MethodSnapshot["type"];
}

function lastFailureOf(session: Session): { error: Decline | null; method: MethodSnapshot } | undefined {
  const payment = ownPaymentOf(session);
  if (payment) return currentAllocations(payment).find(({ error }) => error);
  const setup = session.latestSetup;
  return setup ? { error: fromJson(setup.error), method: fromJson(setup.method) } : undefined;
}

/** Why a session's last try failed. An ended session's view hides its payment, so only the call that ended it is told. */
export function finalDeclineOf(before: Session, after: Session): FinalDecline | null {
  const failure = before.status === "CREATED" && after.status === "FAILED" ? lastFailureOf(after) : undefined;
  if (!failure?.error) return null;
  const { code, declineCode, fault } = holderDecline(failure.error);
  return { code, declineCode, fault, methodType: failure.method.type };
}
