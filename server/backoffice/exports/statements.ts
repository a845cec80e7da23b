import type { z } from "zod";
import type { PatientBill } from "@/prisma/generated/client";
import { statementsPdf } from "@/server/bills/statement/pdf";
import { linkOf } from "@/server/core/bills/link";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import { Problem } from "@/server/platform/problems";
import { select, sql, type Sql } from "@/server/platform/sql";
import { spendAllowance } from "@/server/staff/allowances";
import { recordAudit } from "@/server/staff/audit";
import { type Access, authorize, noteActivity } from "@/server/staff/authorize";
import { MANAGERS } from "@/server/staff/roles";
import { oneMerchant, type Scope } from "@/server/staff/scope";
import { auditedFilters } from "./audited-filters";
import { readFilters } from "./csv";
import { givenQuery, problemsAsText } from "./download";
import { allRowsOf } from "../lists/read-list";
import { todayOf } from "../bills/ages";
import { allowedBill } from "../bills/detail";
import { billFilters, type BillFilters, billList } from "../bills/list";

/** About two reams of paper. */
const STATEMENTS_PER_FILE = 1000;
/** Bills that are added between listing a file and fetching it make it longer. */
const MAX_PER_FILE = 2 * STATEMENTS_PER_FILE;
const MAX_PRINTED = 250_000;
const BILLS_AT_ONCE = 50;

/** One bill by its `id`, or those that the list's filters find, from the id `first` to the id `last`. */
const statementsQuery = billFilters.extend({ id: uuid.optional(), first: uuid.optional(), last: uuid.optional() });
type StatementsQuery = z.output<typeof statementsQuery>;

/** Of a list's bills, those that ask for money. */
async function printable(ctx: Context, scope: Scope, filters: BillFilters, more: Sql[] = []): Promise<Sql> {
  const list = await billList(ctx, scope, filters);
  const own = sql`t."merchantId" = ${oneMerchant(scope)} AND t.balance > 0 AND t."sealedLink" IS NOT NULL`;
  return allRowsOf(ctx, { ...list, where: [...list.where, own, ...more] }, sql`t.id, t."patientName"`, MAX_PRINTED);
}

export interface StatementFile {
  count: number;
  first: string;
  last: string;
}

/** Each file is a range of ids and not a page number, so that a bill which is paid meanwhile makes no other be skipped. */
export async function statementFiles(ctx: Context, scope: Scope, filters: BillFilters): Promise<StatementFile[]> {
  return select(
    ctx,
    sql`
    SELECT count(*)::int, min(id::text COLLATE "C") AS first, max(id::text COLLATE "C") AS last
    FROM (SELECT id, (row_number() OVER (ORDER BY id) - 1) / ${STATEMENTS_PER_FILE} AS file FROM (${await printable(ctx, scope, filters)}) found) numbered
    GROUP BY file ORDER BY file`,
  );
}

/** A bill that is voided while the file is drawn is left out. */
async function* billsWithIds(ctx: Context, ids: string[]): AsyncGenerator<PatientBill> {
  for (let start = 0; start < ids.length; start += BILLS_AT_ONCE) {
    const some = ids.slice(start, start + BILLS_AT_ONCE);
    const bills = await ctx.db.patientBill.findMany({ where: { id: { in: some }, voidedAt: null } });
    yield* some.flatMap((id) => bills.filter((bill) => bill.id === id));
  }
}

async function oneStatement(ctx: Context, { staff, scope }: Access, id: string): Promise<PatientBill[]> {
  const bill = await allowedBill(ctx, scope, id);
  if (!linkOf(ctx, bill)) throw new Problem("wrong-state", "This bill is void or erased, so it has no statement");
  const { merchantId } = bill;
  await recordAudit(ctx, staff, { action: "bill.printed", merchantId, recordType: "bill", recordId: id });
  return [bill];
}

/** In order of name, so that one patient's statements can share an envelope. */
async function manyStatements(
  ctx: Context,
  { staff, scope }: Access,
  { first, last, ...filters }: StatementsQuery,
): Promise<AsyncIterable<PatientBill>> {
  const found = await printable(ctx, scope, filters, first && last ? [sql`t.id BETWEEN ${first} AND ${last}`] : []);
  const rows = await select<{ id: string }>(
    ctx,
    sql`SELECT id FROM (${found}) found ORDER BY lower("patientName"), id LIMIT ${MAX_PER_FILE + 1}`,
  );
  if (rows.length === 0)
    throw new Problem("not-found", "None of these bills has a balance, so there is nothing to print");
  if (rows.length > MAX_PER_FILE)
    throw new Problem("wrong-state", "These are too many for one file. Print them from Bills, which divides them");
  await recordAudit(ctx, staff, {
    action: "list.printed",
    merchantId: scope.merchantId,
    recordType: "list",
    recordId: "bills",
    detail: { ...auditedFilters(filters), count: rows.length },
  });
  return billsWithIds(
    ctx,
    rows.map(({ id }) => id),
  );
}

/** GET /api/export/statements. A statement holds its bill's link and code, so a viewer can't have one. */
export function handleStatementsRequest(ctx: Context, request: Request): Promise<Response> {
  return problemsAsText(async () => {
    const access = await noteActivity(ctx, await authorize(ctx, request, MANAGERS));
    const query = readFilters(statementsQuery, givenQuery(request));
    await spendAllowance(ctx, access.staff, query.id ? "exports" : "statementFiles");
    const bills = await (query.id ? oneStatement(ctx, access, query.id) : manyStatements(ctx, access, query));
    const { day } = await todayOf(ctx, access.scope.merchantId);
    return new Response(statementsPdf(ctx, bills), {
      headers: {
        "Content-Type": "application/pdf",
        "Content-Disposition": query.id
          ? `inline; filename="statement-${day}.pdf"`
          : `attachment; filename="statements-${day}.pdf"`,
        "Cache-Control": "no-store",
        "X-Content-Type-Options": "nosniff",
      },
    });
  });
}
