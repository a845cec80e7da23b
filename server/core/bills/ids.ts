import { randomBytes } from "node:crypto";
import { v5 } from "uuid";

const BILL_NAMESPACE = "6b0f6f0e-5a51-4c5e-9d53-0d1c7f3b9a42";

/** A bill that a restore has lost gets its old id when it is sent again, and so finds its recovered payments. */
export function billIdOf(merchantId: string, reference: string): string {
  return v5(`${merchantId} ${reference}`, BILL_NAMESPACE);
}

/** A merchantTransactionId for one payment toward a bill. `bill_named_in` in the migrations reads the bill back from it. */
export function newTransactionId(billId: string): string {
  return `bill_${billId.replaceAll("-", "")}_${randomBytes(6).toString("hex")}`;
}
