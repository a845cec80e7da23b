import type { LineItem } from "@/server/core/payments/line-items";
import type { Session } from "../sessions/model";

/** A line as a checkout's holder sees it. A link may have reached a stranger, so it gets nothing that identifies the patient. */
export function holderLineView({ payer }: Session, line: LineItem): LineItem {
  const { id, description, category, amount, eligibleAmount, quantity, serviceDate, provider } = line;
  const shown = { id, description, category, amount, eligibleAmount, quantity, serviceDate, provider };
  return payer.kind === "LINK" ? shown : { ...shown, patientName: line.patientName, reference: line.reference };
}
