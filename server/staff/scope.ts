import { isUuid } from "../platform/ids";
import { Problem } from "../platform/problems";

/** Which merchants' records a request sees. The two conditions are spread into a Prisma `where`. */
export interface Scope {
  /** Null for an admin who is viewing all merchants. */
  merchantId: string | null;
  /** For lists: follows an admin's choice of merchant. */
  listed: { merchantId?: string };
  /** For one record by its id: an admin can follow a link to any. */
  allowed: { merchantId?: string };
}

/** Only an admin, who has no merchant of their own, gets to choose. */
export function scopeOf(staff: { merchantId: string | null }, chosen?: string | null): Scope {
  const merchantId = staff.merchantId ?? (chosen && isUuid(chosen) ? chosen.toLowerCase() : null);
  return {
    merchantId,
    listed: merchantId ? { merchantId } : {},
    allowed: staff.merchantId ? { merchantId: staff.merchantId } : {},
  };
}

export function oneMerchant(scope: Scope): string {
  if (!scope.merchantId) throw new Problem("wrong-state", "Choose a merchant first");
  return scope.merchantId;
}
