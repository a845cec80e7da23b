import type { Role } from "@/server/staff/roles";
import type { Gateway } from "./gateway";
import type { MerchantClient } from "./merchant-client";
import type { SignedIn } from "./staff";

/** The types of staff-samples/, from which server/trpc/staff/walk.test.ts calls every staff procedure. */

export interface SampleContext {
  gateway: Gateway;
  /** The merchant to make records for. */
  merchant: MerchantClient;
  /** Works for that merchant, or is an admin who is viewing it. */
  staff: SignedIn;
  /** Calls a procedure as `staff`, and throws if it is refused. */
  call: SignedIn["call"];
}

export interface Sample {
  /** Stated apart from the procedure's own rule, so that a change to either is noticed. */
  roles: Role[];
  /** Makes whatever the call needs, afresh each time, and gives an input with which it succeeds. */
  input: (context: SampleContext) => unknown;
  /** The input holds no id, so another merchant's staff are not refused: they get their own records. */
  namesNoRecord?: boolean;
  /** The status for another merchant's ids, if it is neither 403 nor 404. */
  refusedWith?: number;
  /** The call ends or changes its caller's sign-in, so each is made by a new person. */
  spendsCaller?: boolean;
}

export type Samples = Record<string, Sample>;
