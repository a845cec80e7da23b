import type { Channel, PaymentStatus } from "@/prisma/generated/enums";
import type { MethodSnapshot } from "@/server/core/wallet/model";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import type { AgentContext } from "@/server/staff/agent-context";

const MAX_SHOWN = 15;

export interface RecentPayment {
  id: string;
  reference: string;
  createdAt: string;
  status: PaymentStatus;
  amount: number;
  channel: Channel;
  caller: { id: string; name: string | null };
  methods: Pick<MethodSnapshot, "type" | "cardBrand" | "last4">[];
}

/** What this agent has taken for this merchant, at the console or from the merchant's own software. Newest first. */
export async function recentPayments(ctx: Context, { merchant, agent }: AgentContext): Promise<RecentPayment[]> {
  // Prisma spells a JSON condition in a way that the index does not match.
  const ids = await ctx.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM payments WHERE "merchantId" = ${merchant.id}::uuid AND agent ->> 'userId' = ${agent.userId}
    ORDER BY "createdAt" DESC LIMIT ${MAX_SHOWN}`;
  const payments = await ctx.db.payment.findMany({
    where: { id: { in: ids.map(({ id }) => id) } },
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    include: {
      customer: { select: { id: true, name: true } },
      allocations: { where: { current: true }, orderBy: { position: "asc" }, select: { method: true } },
    },
  });
  return payments.map(({ id, merchantTransactionId, createdAt, status, channel, customer, allocations, ...sums }) => ({
    id,
    reference: merchantTransactionId,
    createdAt: createdAt.toISOString(),
    status,
    // An issuer may have approved, or the merchant captured, less than was asked.
    amount:
      (status === "COMPLETED" && sums.capturedAmount) ||
      (status === "AUTHORIZED" && sums.authorizedAmount) ||
      sums.amount,
    channel,
    caller: customer,
    methods: allocations.map(({ method }) => {
      const { type, cardBrand, last4 } = fromJson<MethodSnapshot>(method);
      return { type, cardBrand, last4 };
    }),
  }));
}
