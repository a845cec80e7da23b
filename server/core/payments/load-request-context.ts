import { batched } from "@/server/platform/batch";
import type { Context } from "@/server/platform/context";
import { runStatement, withDates } from "@/server/platform/database";
import { type Candidate, candidatesSql, customerAmong, identifiersOf } from "../customers/identify";
import { mergeAmong } from "../customers/match";
import { afterMerging } from "../customers/merge";
import type { ApiCaller } from "../merchants/api-caller";
import { savedMethodsSql } from "../wallet/lookup";
import type { PaymentMethod } from "../wallet/model";
import { savedIdsOf } from "./allocations";
import type { Payment } from "./model";
import { hasTransactionId, paymentFrom, paymentsSql, type StoredPayment } from "./repository";
import type { PaymentRequest } from "./requests";

/** All that the database knows about a request for a payment, read in one round trip. */
export interface RequestContext {
  /** The payment that already has the request's merchantTransactionId. */
  existing: Payment | null;
  customer: Candidate | null;
  /** Those of the request's saved methods that are in this customer's wallet. */
  methods: PaymentMethod[];
}

interface LookupParams {
  merchantId: string;
  transactionId: string;
  values: string[];
  scopeIds: string[];
  methodIds: string[];
}

interface LookupRow {
  existing: StoredPayment | null;
  candidates: (Candidate & { methods: Record<string, unknown>[] })[];
}

const REQUEST_CONTEXT = {
  name: "payment-request-context",
  text: `
    SELECT
      (SELECT to_json(stored) FROM (
        ${paymentsSql(hasTransactionId(`lookup."merchantId"`, `lookup."transactionId"`))}
      ) stored) AS existing,
      (SELECT coalesce(json_agg(candidate ORDER BY candidate.id), '[]') FROM (
        SELECT known.*,
          (SELECT coalesce(json_agg(m), '[]') FROM (${savedMethodsSql(`lookup."methodIds"`, "known.id")}) m) AS methods
        FROM (${candidatesSql(`lookup."values"`, `lookup."scopeIds"`)}) known
      ) candidate) AS candidates
    FROM ROWS FROM (
      jsonb_to_recordset($1::text::jsonb)
        AS ("merchantId" uuid, "transactionId" text, "values" text[], "scopeIds" uuid[], "methodIds" uuid[])
    ) WITH ORDINALITY lookup
    ORDER BY lookup.ordinality`,
};

const lookUp = batched<LookupParams, LookupRow>({
  name: REQUEST_CONTEXT.name,
  run: (ctx, lookups) => runStatement(ctx.pool, REQUEST_CONTEXT, [JSON.stringify(lookups)]),
});

export async function loadRequestContext(
  ctx: Context,
  { merchant, source }: Pick<ApiCaller, "merchant" | "source">,
  request: PaymentRequest,
): Promise<RequestContext> {
  const identifiers = identifiersOf(merchant, request.customer);
  const lookup = {
    merchantId: merchant.id,
    transactionId: request.merchantTransactionId,
    values: identifiers.map(({ value }) => value),
    scopeIds: identifiers.map(({ scopeId }) => scopeId),
    methodIds: savedIdsOf(request.paymentAllocations),
  };
  const { existing, customer } = await afterMerging(ctx, { merchantId: merchant.id, source, identifiers }, async () => {
    const row = await lookUp(ctx, lookup);
    const match = await customerAmong(ctx, merchant, request.customer, row.candidates);
    return { existing: row.existing, customer: match, merge: mergeAmong(identifiers, match, row.candidates) };
  });
  return {
    existing: existing && paymentFrom(existing),
    customer,
    methods: customer?.methods.map((method) => withDates<PaymentMethod>(method)) ?? [],
  };
}
