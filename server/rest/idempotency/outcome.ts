import type { Context } from "@/server/platform/context";
import { decrypt, encrypt } from "@/server/platform/encryption";
import type { Problem } from "@/server/platform/problems";
import type { Reply } from "../route";

/** How a request ended. */
export type Outcome = { reply: Reply } | { refusal: Pick<Problem, "code" | "message" | "extras"> };

export function sealOutcome(ctx: Context, outcome: Outcome): string {
  return encrypt(ctx, "replies", JSON.stringify(outcome));
}

export function openOutcome(ctx: Context, sealed: string): Outcome {
  return JSON.parse(decrypt(ctx, "replies", sealed));
}

/** The fields that the replies of both versions share. */
interface Resource {
  id?: string;
  attempt?: number;
  customer?: { id: string } | null;
  customerId?: string;
  payment?: Resource | null;
}

/** Of a wallet, its first method. */
function resourceOf(outcome: Outcome): Resource {
  const data = "refusal" in outcome ? outcome.refusal.extras.data : Reflect.get(outcome.reply, "data");
  return [data].flat()[0] ?? {};
}

export function customerIdOf(outcome: Outcome): string | undefined {
  const resource = resourceOf(outcome);
  return [resource, resource.payment].map((each) => each?.customer?.id ?? each?.customerId).find(Boolean);
}

/** Whether the reply showed a payment's attempt that has failed since. A replay would then block the next attempt. */
export async function hasFailedSince(ctx: Context, outcome: Outcome): Promise<boolean> {
  const { id, attempt } = resourceOf(outcome);
  if (id === undefined || attempt === undefined) return false;
  return (await ctx.db.payment.count({ where: { id, OR: [{ status: "FAILED" }, { attempt: { gt: attempt } }] } })) > 0;
}
