import { isDeepStrictEqual } from "node:util";
import { type BillChange, changeOnSending, type NamedCustomer, type SentTerms } from "@/server/core/bills/resend";
import { type BillTerms, type TermColumns, termColumns, termsOf } from "@/server/core/bills/terms";
import type { Context } from "@/server/platform/context";
import type { AsOf } from "./as-of";
import { asOfFor, paidSince } from "./balance";
import { Fault } from "./errors";
import type { AmountField, Field } from "./fields";
import { nameOf } from "./patients";
import type { FileBill } from "./read-bill";
import type { KnownBill } from "./stored-bills";

/** What holds for every row of one import. */
export interface RowRules {
  amountField: AmountField;
  /** For a row that has no date of its own. */
  asOf?: AsOf;
  now: Date;
}

export type RowPlan =
  | { kind: "create"; terms: BillTerms }
  | {
      kind: "update";
      columns: Partial<TermColumns>;
      movesToNamed: boolean;
      turns: "paid" | "reopened" | null;
      isOverpaid: boolean;
    }
  | { kind: "unchanged" | "outdated" | "nothing-owed" | "closed" }
  | { kind: "error"; field: Field; detail: string };

function sentTerms(bill: FileBill, asOf: Date | null): SentTerms {
  const {
    email,
    phone,
    dateOfBirth,
    textConsent,
    preferredLanguage,
    description,
    eligibleAmount,
    minimumPayment,
    dueDate,
  } = bill;
  return {
    amount: Math.max(bill.amount, 0),
    asOf,
    serviceDate: bill.serviceDate,
    patientName: nameOf(bill) ?? bill.firstName ?? bill.lastName,
    email,
    phone,
    dateOfBirth,
    textConsent,
    preferredLanguage,
    description,
    eligibleAmount,
    minimumPayment,
    dueDate,
  };
}

/** Only what changes is kept until it is written, since every bill of a large file may change. */
function changedColumns(ctx: Context, before: BillTerms, after: BillTerms): Partial<TermColumns> {
  const columns = termColumns(ctx, after);
  const changed = (Object.keys(after) as (keyof BillTerms)[]).filter(
    (term) => !isDeepStrictEqual(before[term], after[term]),
  );
  const names = changed.map((term) => (term in columns ? term : "sealedDetails") as keyof TermColumns);
  return Object.fromEntries(names.map((name) => [name, columns[name]]));
}

function planUpdate(
  ctx: Context,
  stored: KnownBill & { terms: BillTerms },
  change: Extract<BillChange, { kind: "update" }>,
): RowPlan {
  const owed = change.terms.amount - paidSince(stored, change.terms.asOf);
  const status = owed > 0 ? "OPEN" : "PAID";
  const turns = status === stored.status ? null : status === "PAID" ? "paid" : "reopened";
  return {
    kind: "update",
    columns: changedColumns(ctx, stored.terms, change.terms),
    movesToNamed: change.movesToNamed,
    turns,
    isOverpaid: owed < 0,
  };
}

/** What one row does to its bill. */
export function planRow(
  ctx: Context,
  rules: RowRules,
  bill: FileBill,
  stored: KnownBill | undefined,
  named: NamedCustomer,
): RowPlan {
  if (stored && (stored.voidedAt || !stored.sealedLink)) return { kind: "closed" };
  const amount = Math.max(bill.amount, 0);
  const dated = asOfFor(stored, amount, rules.amountField, bill.asOf ?? rules.asOf);
  if (dated instanceof Fault) return { kind: "error", field: "amount", detail: dated.detail };
  // The sender's clock may be ahead, and a payment that is made from now on must count.
  const asOf = dated && dated > rules.now && dated !== stored?.asOf ? rules.now : dated;
  if (!asOf && rules.amountField !== "balance" && (bill.eligibleAmount ?? 0) > amount)
    return { kind: "error", field: "eligibleAmount", detail: "The eligible amount is more than the bill." };

  const opened = stored ? Object.assign(stored, { terms: termsOf(ctx, stored) }) : null;
  const change = changeOnSending(opened, sentTerms(bill, asOf), named);
  switch (change.kind) {
    case "other-customer":
      return {
        kind: "error",
        field: "reference",
        detail:
          "A bill with this reference belongs to another patient. Check the reference, the name and the patient's number.",
      };
    case "update":
      return opened ? planUpdate(ctx, opened, change) : { kind: "unchanged" };
    case "unchanged":
      return { kind: asOf && stored?.asOf && asOf < stored.asOf ? "outdated" : "unchanged" };
    default:
      return change;
  }
}
