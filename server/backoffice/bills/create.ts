import { z } from "zod";
import { saveBill } from "@/server/bills/save";
import { billIdOf } from "@/server/core/bills/ids";
import { MAX_REFERENCE_LENGTH, billReference } from "@/server/core/bills/requests";
import { findCustomer } from "@/server/core/customers/identify";
import type { CustomerRequest } from "@/server/core/customers/requests";
import { type Merchant, merchantById, minimumChargeOf } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { blankable, requiredText, typedText } from "@/server/platform/fields";
import { formatDollars } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";
import { oneMerchant, type Scope } from "@/server/staff/scope";
import { typedLines } from "../payments/typed-lines";
import { identifiedBy } from "../customers/add-caller";
import { todayOf } from "./ages";
import { checkEligible, requestOf, typedTerms } from "./typed-terms";

export const newBill = typedTerms.extend({
  reference: requiredText(MAX_REFERENCE_LENGTH).pipe(billReference),
  name: requiredText(200),
  identifierKind: z.string().max(60).default(""),
  identifier: blankable(typedText(1, 100)),
  lineItems: typedLines.optional(),
});
type NewBill = z.output<typeof newBill>;

const taken = (): Problem => invalidField("/reference", "Another bill has this reference");

/** A mistyped ID must not rename another patient, nor put this bill beside their saved cards. */
async function checkNamesake(ctx: Context, merchant: Merchant, identity: CustomerRequest, name: string): Promise<void> {
  const known = await findCustomer(ctx, merchant, identity);
  const others =
    known &&
    (await ctx.db.$queryRaw<unknown[]>`
      SELECT 1 FROM customers WHERE id = ${known.id}::uuid AND search_words(name) <> search_words(${name})`);
  if (others?.length)
    throw invalidField("/identifier", "The customer with this ID has another name. Check both under Customers");
}

/** Unlike the API, it refuses a reference that is in use: a typo must not overwrite a bill. */
export async function createBill(ctx: Context, actor: Actor, scope: Scope, typed: NewBill): Promise<{ id: string }> {
  const merchant = await merchantById(ctx, oneMerchant(scope));
  const { reference, lineItems } = typed;
  const minimum = minimumChargeOf(ctx, merchant);
  if (typed.amount < minimum) throw invalidField("/amount", `Enter ${formatDollars(minimum)} or more`);
  checkEligible(typed);
  const terms = requestOf(typed, (await todayOf(ctx, merchant.id)).day);
  if (await ctx.db.patientBill.count({ where: { id: billIdOf(merchant.id, reference) } })) throw taken();
  const identity = identifiedBy(merchant, typed);
  await checkNamesake(ctx, merchant, identity, typed.name);
  const request = {
    ...terms,
    reference,
    customer: { ...terms.customer, ...identity },
    lineItems: lineItems?.map((line, place) => ({ ...line, id: String(place + 1) })),
  };
  const { bill } = await saveBill(
    ctx,
    { merchant, source: "dashboard" },
    request,
    async (tx, { id, amount }, before) => {
      if (before) throw taken();
      const entry = { merchantId: merchant.id, recordType: "bill", recordId: id, detail: { amount } };
      await recordAudit(ctx, actor, { action: "bill.created", ...entry }, tx);
    },
  );
  return { id: bill.id };
}
