import { z } from "zod";
import type { PatientBill } from "@/prisma/generated/client";
import { isReachableSql } from "@/server/bills/reminders/send-bills";
import { type BillAmounts, shownAmounts } from "@/server/core/bills/view";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import type { Page, Paging } from "@/server/platform/paging";
import { oneOrMoreOf, valuesOf } from "@/server/platform/query";
import { anyOf, select, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { BILL_AGES, BILL_REACHES, BILL_STATUS_FILTERS, type BillState, billStateOf } from "../lists/bill-state";
import type { Person } from "../lists/customer-and-method";
import { keysOf } from "../lists/labels";
import { allRowsOf, type List, listFilters, ofMerchant, readList } from "../lists/read-list";
import { ageInDays, ageOf, type Today, todayOf } from "./ages";
import { billMatches, billsNamedBy } from "./search";

/** Sums over more rows than this would hold up the page. */
const MAX_TOTALLED = 250_000;

export const billFilters = listFilters.extend({
  status: oneOrMoreOf(keysOf(BILL_STATUS_FILTERS), "is not one that a bill can have"),
  age: z.enum(keysOf(BILL_AGES), "is not an age of bills").optional(),
  reach: z.enum(keysOf(BILL_REACHES), "is not a way to reach a patient").optional(),
  customerId: uuid.optional(),
});
export type BillFilters = z.output<typeof billFilters>;

/** It has no link, code or health data, so every reader of the dashboard may list and export it. */
export interface BillRow
  extends BillAmounts, Pick<PatientBill, "id" | "reference" | "status" | "asOf" | "dueDate" | "phone" | "createdAt"> {
  merchantName: string;
  state: BillState;
  /** Null if nothing can be paid. */
  ageInDays: number | null;
  /** The customer's id, with the name and address that are on the bill. */
  customer: Person;
}

export async function billRows(ctx: Context, ids: string[], today: Today): Promise<BillRow[]> {
  const bills = await select<PatientBill & { merchantName: string; name: string | null }>(
    ctx,
    sql`
    SELECT id, reference, status, "asOf", "dueDate", email, phone, "createdAt", "customerId",
      amount, "paidAmount", "creditAmount", "pendingAmount", balance, "overpaidAmount",
      coalesce("patientName", (SELECT name FROM customers WHERE id = t."customerId")) AS name,
      (SELECT name FROM merchants WHERE id = t."merchantId") AS "merchantName"
    FROM patient_bills t WHERE id = ANY(${ids}::uuid[]) ORDER BY array_position(${ids}::uuid[], id)`,
  );
  return bills.map((bill) => {
    const { id, reference, status, asOf, dueDate, phone, createdAt, merchantName } = bill;
    return {
      id,
      reference,
      status,
      asOf,
      dueDate,
      phone,
      createdAt,
      merchantName,
      ...shownAmounts(bill),
      state: billStateOf(bill, today.day),
      ageInDays: bill.balance > 0 ? ageInDays(today, bill) : null,
      customer: { id: bill.customerId, name: bill.name, email: bill.email },
    };
  });
}

function statusIs(status: keyof typeof BILL_STATUS_FILTERS, { day }: Today): Sql {
  if (status === "OWING") return sql`t.balance > 0`;
  if (status === "PAST_DUE") return sql`t.balance > 0 AND t."dueDate" < ${day}`;
  if (status === "PARTLY_PAID") return sql`t.status = 'OPEN' AND t."paidAmount" > 0`;
  if (status === "PENDING") return sql`t.status = 'OPEN' AND t."pendingAmount" > 0`;
  return status === "OVERPAID" ? sql`t."overpaidAmount" > 0` : sql`t.status = ${status}`;
}

export async function billList(ctx: Context, scope: Scope, filters: BillFilters): Promise<List<BillRow>> {
  const { q = "", status, age, reach, customerId } = filters;
  const { merchantId } = customerId ? scope.allowed : scope.listed;
  const today = await todayOf(ctx, merchantId);
  const namedIds = q ? await billsNamedBy(ctx, merchantId, q) : [];
  return {
    table: "patient_bills",
    merchantId,
    filters,
    where: [
      ofMerchant(merchantId),
      anyOf(valuesOf(status).map((each) => statusIs(each, today))),
      age && sql`t.balance > 0 AND ${ageOf(today)} = ${age}`,
      reach &&
        sql`t.balance > 0 AND (SELECT ${isReachableSql(ctx)} FROM (SELECT t.*) b) IS ${reach === "PAPER" ? sql`NOT TRUE` : sql`TRUE`}`,
      customerId && sql`t."customerId" = (SELECT surviving_customer(${customerId}))`,
    ],
    search: (search) => billMatches(search, q, namedIds),
    load: (ids) => billRows(ctx, ids, today),
  };
}

export async function listBills(
  ctx: Context,
  scope: Scope,
  filters: BillFilters,
  paging: Paging,
): Promise<Page<BillRow>> {
  return readList(ctx, await billList(ctx, scope, filters), paging);
}

export interface BillsTotal {
  count: number;
  /** Null if there are more than `count`. */
  sums: { amount: number; paid: number; balance: number } | null;
}

export async function totalBills(ctx: Context, scope: Scope, filters: BillFilters): Promise<BillsTotal> {
  const columns = sql`t.id, t.amount, t."paidAmount", t.balance`;
  const rows = await allRowsOf(ctx, await billList(ctx, scope, filters), columns, MAX_TOTALLED + 1);
  const [{ count, ...sums } = { count: 0, amount: 0, paid: 0, balance: 0 }] = await select<
    { count: number } & NonNullable<BillsTotal["sums"]>
  >(
    ctx,
    sql`SELECT count(*)::int, coalesce(sum(amount), 0)::float8 AS amount,
      coalesce(sum(greatest("paidAmount", 0)), 0)::float8 AS paid, coalesce(sum(balance), 0)::float8 AS balance
    FROM (${rows}) found`,
  );
  return count > MAX_TOTALLED ? { count: MAX_TOTALLED, sums: null } : { count, sums };
}
