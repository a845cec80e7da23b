import type { StaffMember } from "@/prisma/generated/client";
import type { Transaction } from "@/server/platform/database";
import { isUuid } from "@/server/platform/ids";

/** Staff with no agent user id go by their own id, which is theirs whoever else was given it. */
export async function memberWithAgentId(tx: Transaction, userId: string): Promise<StaffMember | null> {
  const byOwnId = isUuid(userId) ? await tx.staffMember.findUnique({ where: { id: userId } }) : null;
  return byOwnId ?? tx.staffMember.findFirst({ where: { agentUserId: userId } });
}

/** The group of the merchant whose checkout or payment first named this agent. */
export async function firstGroupToUse(tx: Transaction, userId: string): Promise<string | null> {
  const [first] = await tx.$queryRaw<{ groupId: string }[]>`
    SELECT "groupId" FROM (
      (SELECT m."groupId", s."createdAt" FROM checkout_sessions s JOIN merchants m ON m.id = s."merchantId"
        WHERE s.agent ->> 'userId' = ${userId} ORDER BY s."createdAt" LIMIT 1)
      UNION ALL
      SELECT m."groupId", p."createdAt" FROM merchants m CROSS JOIN LATERAL (
        SELECT "createdAt" FROM payments WHERE "merchantId" = m.id AND agent ->> 'userId' = ${userId}
        ORDER BY "createdAt" LIMIT 1
      ) p
    ) uses ORDER BY "createdAt", "groupId" LIMIT 1`;
  return first?.groupId ?? null;
}
