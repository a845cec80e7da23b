import type { SetupFault } from "@/prisma/generated/client";
import { RECOVERY_PENDING } from "@/server/core/install/losses";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";

export type SetupFaultRow = Omit<SetupFault, "count"> & {
  refusals: number;
  merchantName: string | null;
  endsByItself: boolean;
};

export async function setupFaultRows(ctx: Context, ids: string[]): Promise<SetupFaultRow[]> {
  const faults = await ctx.db.setupFault.findMany({ where: { id: { in: ids } } });
  const merchantIds = faults.flatMap(({ merchantId }) => merchantId ?? []);
  const merchants = await ctx.db.merchant.findMany({ where: { id: { in: merchantIds } } });
  return faults.map(({ count, ...fault }) => ({
    ...fault,
    refusals: count,
    endsByItself: fault.code === RECOVERY_PENDING.code,
    merchantName: merchants.find(({ id }) => id === fault.merchantId)?.name ?? null,
  }));
}

/** An admin says that the fault is mended. The next refusal of its kind raises it again. */
export function dismissSetupFault(ctx: Context, actor: Actor, id: string): Promise<void> {
  return ctx.db.$transaction(async (tx) => {
    const { service, code } = orNotFound(await tx.setupFault.findUnique({ where: { id } }), "set-up fault");
    const { count } = await tx.setupFault.deleteMany({ where: { id } });
    const entry = { action: "fault.dismissed", merchantId: null, recordType: "fault", recordId: id };
    if (count > 0) await recordAudit(ctx, actor, { ...entry, detail: { service, code } }, tx);
  });
}
