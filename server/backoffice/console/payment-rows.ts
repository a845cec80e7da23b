import type { Context } from "@/server/platform/context";
import type { Page, Paging } from "@/server/platform/paging";
import { select, sql } from "@/server/platform/sql";
import type { AgentContext } from "@/server/staff/agent-context";
import { scopeOf } from "@/server/staff/scope";
import type { MethodLabel } from "../lists/customer-and-method";
import { listPayments, type PaymentRow, paymentRows } from "../payments/list";

const MAX_RECENT = 15;

/** What an agent sees of a row of the dashboard's list. */
export interface ConsolePayment extends Pick<
  PaymentRow,
  "id" | "reference" | "status" | "state" | "refundedAmount" | "channel" | "agentName" | "createdAt"
> {
  /** What was taken or is held, which can be less than was asked. */
  amount: number;
  caller: { id: string; name: string | null };
  methods: (MethodLabel & { amount: number })[];
}

function consoleRow(row: PaymentRow): ConsolePayment {
  const { id, reference, status, state, refundedAmount, channel, agentName, createdAt, customer, methods } = row;
  return {
    id,
    reference,
    status,
    state,
    amount:
      (status === "COMPLETED" && row.capturedAmount) || (status === "AUTHORIZED" && row.authorizedAmount) || row.amount,
    refundedAmount: status === "COMPLETED" ? refundedAmount : 0,
    channel,
    agentName,
    createdAt,
    caller: { id: customer.id, name: customer.name ?? methods[0]?.holderName ?? null },
    methods: methods.map(({ brand, last4, amount }) => ({ brand, last4, amount })),
  };
}

/** In the order of `ids`, which must be of the agent's merchant. */
export async function consolePayments(ctx: Context, ids: string[]): Promise<ConsolePayment[]> {
  const rows = ids.length > 0 ? await paymentRows(ctx, ids) : [];
  return ids.flatMap((id) => rows.filter((row) => row.id === id)).map(consoleRow);
}

/** The merchant's payments of one caller, or those that a search finds, whoever took them. */
export async function listConsolePayments(
  ctx: Context,
  merchantId: string,
  filters: { customerId: string } | { q: string },
  paging: Paging,
): Promise<Page<ConsolePayment>> {
  const page = await listPayments(ctx, scopeOf({ merchantId }), filters, paging);
  return { ...page, rows: page.rows.map(consoleRow) };
}

/** What this agent has taken for this merchant, at the console or from the merchant's own software. Newest first. */
export async function recentPayments(ctx: Context, { merchant, agent }: AgentContext): Promise<ConsolePayment[]> {
  const rows = await select<{ id: string }>(
    ctx,
    sql`SELECT id FROM payments WHERE "merchantId" = ${merchant.id} AND agent ->> 'userId' = ${agent.userId}
      ORDER BY "createdAt" DESC LIMIT ${MAX_RECENT}`,
  );
  return consolePayments(
    ctx,
    rows.map(({ id }) => id),
  );
}
