import type { Prisma } from "@/prisma/generated/client";
import type { Context } from "../platform/context";
import type { Transaction } from "../platform/database";
import { newId } from "../platform/ids";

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
  /** Never a secret: it can't be taken out again. */
  detail?: Prisma.InputJsonObject;
}

export const COMMAND_LINE: Actor = { id: null, email: "command line", ipAddress: null, userAgent: null };

/** Given the transaction that makes the change, neither exists without the other. */
export async function recordAudit(
  ctx: Context,
  actor: Actor,
  done: AuditedAction,
  tx: Transaction = ctx.db,
): Promise<void> {
  const { id: staffId, email, ipAddress, userAgent } = actor;
  await tx.auditEntry.createMany({
    data: { ...done, id: newId(), staffId, actor: email, ipAddress, userAgent, createdAt: ctx.clock.now() },
  });
}

/** The fields of `after` that differ from `before`, for an entry's detail. */
export function changesBetween<T extends object>(before: T, after: Partial<T>): Prisma.InputJsonObject {
  const changes = Object.entries(after)
    .map(([name, to]) => [name, { from: Reflect.get(before, name), to }] as const)
    .filter(([, { from, to }]) => to !== undefined && JSON.stringify(from) !== JSON.stringify(to));
  return Object.fromEntries(changes) as Prisma.InputJsonObject;
}
