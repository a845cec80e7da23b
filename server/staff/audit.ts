import type { Prisma, StaffMember } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { requestOriginOf } from "@/server/platform/request-origin";

/** Who acts, and from where. A `Staff` is one. */
export interface Actor {
  id: string | null;
  email: string;
  ipAddress: string | null;
  userAgent: string | null;
}

export interface AuditedAction {
  /** The kind of record and what was done to it, such as "payment.refunded". */
  action: string;
  /** Null shows the entry to admins only. */
  merchantId: string | null;
  recordType: string;
  recordId: string;
  /** Never a secret, a patient's details or text that could hold them: an entry cannot be erased. */
  detail?: Prisma.InputJsonObject;
  isRead?: boolean;
}

export const COMMAND_LINE: Actor = { id: null, email: "command line", ipAddress: null, userAgent: null };

/** Pass the transaction that makes the change, so that neither the change nor its entry exists without the other. */
export async function recordAudit(
  ctx: Context,
  actor: Actor,
  entry: AuditedAction,
  tx: Transaction = ctx.db,
): Promise<void> {
  const { id: staffId, email, ipAddress, userAgent } = actor;
  await tx.auditEntry.createMany({
    data: { ...entry, id: newId(), staffId, actor: email, ipAddress, userAgent, createdAt: ctx.clock.now() },
  });
}

/** The fields of `after` that differ from `before`, for an entry's detail. */
export function changesBetween<T extends object>(before: T, after: Partial<T>): Prisma.InputJsonObject {
  const changes = Object.entries(after)
    .map(([name, to]) => [name, { from: Reflect.get(before, name), to }] as const)
    .filter(([, { from, to }]) => to !== undefined && JSON.stringify(from) !== JSON.stringify(to));
  return Object.fromEntries(changes) as Prisma.InputJsonObject;
}

export function auditOwnAction(
  ctx: Context,
  member: Pick<StaffMember, "id" | "email" | "merchantId">,
  headers: Headers,
  action: string,
): Promise<void> {
  const { id, email, merchantId } = member;
  return recordAudit(
    ctx,
    { id, email, ...requestOriginOf(headers) },
    { action, merchantId, recordType: "staff", recordId: id },
  );
}
