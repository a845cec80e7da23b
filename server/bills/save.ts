import type { PatientBill } from "@/prisma/generated/client";
import { billIdOf } from "@/server/core/bills/ids";
import { getBill, lockBill } from "@/server/core/bills/queries";
import { type PatientBillRequest, readSentTerms } from "@/server/core/bills/requests";
import { type BillChange, changeOnSending, type NamedCustomer, type SentTerms } from "@/server/core/bills/resend";
import { newBillRow, termColumns, termsOf } from "@/server/core/bills/terms";
import { contactChanges } from "@/server/core/customers/contact";
import { findAndMergeCustomer, findOrCreateCustomer } from "@/server/core/customers/customers";
import { identifiersOf } from "@/server/core/customers/identify";
import { requireChecked } from "@/server/core/install/restore-check";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import type { Context } from "@/server/platform/context";
import { isUniqueViolation, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { invalidField, Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";

const MAX_TRIES = 10;
const BUSY = "This bill is being changed by other requests. Try again.";

/** The bill was created, or went to another customer, since it was read. */
class BillMoved extends Error {}

type Sender = Pick<ApiCaller, "merchant" | "source">;
type AllowedChange = Extract<BillChange, { kind: "create" | "update" | "unchanged" }>;

export interface SavedBill {
  bill: PatientBill;
  change: AllowedChange["kind"];
}

/** More writes in the transaction that changes a bill, such as an audit entry. It may throw to refuse the change. */
export type BillHook = (tx: Transaction, bill: PatientBill, before: PatientBill | null) => Promise<void>;

function allowedChange(ctx: Context, bill: PatientBill | null, sent: SentTerms, named: NamedCustomer): AllowedChange {
  const change = changeOnSending(bill && { ...bill, terms: termsOf(ctx, bill) }, sent, named);
  switch (change.kind) {
    case "nothing-owed":
      throw invalidField("/amount", "amount must be at least 1 cent for a new bill", "out_of_range");
    case "other-customer":
      throw new Problem("bill-conflict");
    case "closed":
      throw new Problem("wrong-state", "This bill is void or erased, and cannot be changed. Use a new reference");
    default:
      return change;
  }
}

/** A guest exists for their one bill, so their record follows it. */
async function storeGuest(
  ctx: Context,
  tx: Transaction,
  { merchant }: Sender,
  { customer }: PatientBillRequest,
  id: string | undefined,
): Promise<string> {
  if (id) {
    const data = contactChanges(ctx, customer, await tx.customer.findUniqueOrThrow({ where: { id } }));
    await tx.customer.updateMany({ where: { id, anonymizedAt: null }, data });
    return id;
  }
  const origin = { id: newId(), groupId: merchant.groupId, merchantId: merchant.id, createdAt: ctx.clock.now() };
  await tx.customer.createMany({ data: { ...origin, ...contactChanges(ctx, customer), guest: true, shared: false } });
  return origin.id;
}

/** Creates the bill with this reference, or updates it. A refused or outdated request changes no customer either. */
export async function saveBill(
  ctx: Context,
  sender: Sender,
  request: PatientBillRequest,
  hook?: BillHook,
): Promise<SavedBill> {
  const { merchant, source } = sender;
  const { reference, customer } = request;
  const sent = readSentTerms(request, ctx.clock.now());
  await requireChecked(ctx);
  const id = billIdOf(merchant.id, reference);
  const hasIdentifier = identifiersOf(merchant, customer).length > 0;

  async function write(
    tx: Transaction,
    seen: PatientBill | null,
    named: { id: string } | null,
  ): Promise<SavedBill | null> {
    // A customer is locked before their bill, as a merge and anonymizing do.
    const isGuests = !named && !seen?.identified;
    const customerId = isGuests ? await storeGuest(ctx, tx, sender, request, seen?.customerId) : named?.id;
    if (named) await tx.$executeRaw`SELECT FROM customers WHERE id = ${named.id}::uuid FOR KEY SHARE`;
    const before = await lockBill(tx, merchant.id, id);
    if (before?.customerId !== seen?.customerId) throw new BillMoved();
    const change = allowedChange(ctx, before, sent, named ?? "nobody");
    if (change.kind === "unchanged") return before && { bill: before, change: change.kind };
    const owner = { customerId: customerId ?? "", identified: !isGuests };
    const bill = await (change.kind === "create"
      ? tx.patientBill.create({
          data: newBillRow(ctx, { merchantId: merchant.id, reference, source, ...owner }, change.terms),
        })
      : tx.patientBill.update({
          where: { id },
          data: { ...termColumns(ctx, change.terms), ...(change.movesToNamed && owner), updatedAt: ctx.clock.now() },
        }));
    await hook?.(tx, bill, before);
    return { bill, change: change.kind };
  }

  const saved = await retryOnConflict(MAX_TRIES, BUSY, async (): Promise<SavedBill | null> => {
    const find = () => (hasIdentifier ? findAndMergeCustomer(ctx, merchant, customer, source) : null);
    const first = await find();
    const seen = await ctx.db.patientBill.findUnique({ where: { id } });
    // A copy of this request may have created the customer and the bill between the two reads.
    const found = first ?? (seen && (await find()));
    const { kind } = allowedChange(ctx, seen, sent, found ?? (hasIdentifier ? "unknown" : "nobody"));
    if (seen && kind === "unchanged") return { bill: seen, change: kind };
    const named = hasIdentifier ? await findOrCreateCustomer(ctx, merchant, customer, source) : null;
    return ctx.db
      .$transaction((tx) => write(tx, seen, named))
      .catch((error: unknown) =>
        error instanceof BillMoved || isUniqueViolation(error) ? null : Promise.reject(error),
      );
  });
  // A new bill's recovered payments are counted only at the commit.
  return saved.change === "create" ? { ...saved, bill: await getBill(ctx, merchant.id, id) } : saved;
}
