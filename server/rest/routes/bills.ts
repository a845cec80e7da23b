import { z } from "zod";
import { BillStatus, type PatientBill } from "@/prisma/generated/client";
import { billSessionRequest, openBillSession } from "@/server/bills/open-session";
import { saveBill } from "@/server/bills/save";
import { voidBill } from "@/server/bills/void";
import { sessionReply, sessionView } from "@/server/checkout/views/merchant-view";
import { getBill, listBills } from "@/server/core/bills/queries";
import { billReference, patientBillRequest } from "@/server/core/bills/requests";
import { patientBillReply, patientBillView, type PatientBillView, patientBillViews } from "@/server/core/bills/view";
import { uuid } from "@/server/platform/fields";
import { oneOrMore } from "@/server/platform/query";
import { listQuery } from "../list-query";
import { lostBalanceTerm, lostPartAmount } from "../lookalikes";
import { type MerchantCall, merchantRoute, type Reply, type Route } from "../route";
import { BILL_IMPORT_ROUTE } from "./bill-import";

const bills = { tag: "Bills", reply: patientBillReply };

async function replyWith({ ctx, merchant }: MerchantCall, bill: PatientBill): Promise<Reply<PatientBillView>> {
  return { path: `/v2/bills/${bill.id}`, data: await patientBillView(ctx, merchant, bill) };
}

export const BILL_ROUTES: Route[] = [
  merchantRoute({
    ...bills,
    method: "POST",
    path: "/v2/bills",
    operationId: "saveBill",
    summary: "Create or update a bill",
    description:
      "Updates the bill with this reference, if there is one. Its payUrl and code stay, and what was paid is never asked for twice.",
    body: patientBillRequest,
    lookalikes: lostBalanceTerm,
    problems: ["bill-conflict", "conflicting-identifiers", "wrong-state"],
    handle: async (call) => replyWith(call, (await saveBill(call.ctx, call, call.body)).bill),
  }),
  merchantRoute({
    ...bills,
    method: "GET",
    path: "/v2/bills",
    operationId: "listBills",
    summary: "List bills",
    returns: "list",
    query: listQuery.extend({
      reference: billReference.optional(),
      status: oneOrMore(z.enum(BillStatus)),
      customerId: oneOrMore(uuid),
    }),
    async handle({ ctx, merchant, query }) {
      const listing = await listBills(ctx, merchant.id, query);
      return { listing, items: await patientBillViews(ctx, merchant, listing.rows) };
    },
  }),
  merchantRoute({
    ...bills,
    method: "GET",
    path: "/v2/bills/{billId}",
    operationId: "getBill",
    summary: "Read a bill",
    handle: async (call) => replyWith(call, await getBill(call.ctx, call.merchant.id, call.id)),
  }),
  merchantRoute({
    ...bills,
    method: "POST",
    path: "/v2/bills/{billId}/void",
    operationId: "voidBill",
    summary: "Void a bill",
    description:
      "Ends its payUrl, its code and its open checkouts for good. It refunds nothing. A repeat changes nothing.",
    handle: async (call) => replyWith(call, await voidBill(call.ctx, call.merchant.id, call.id)),
  }),
  merchantRoute({
    tag: bills.tag,
    reply: sessionReply,
    method: "POST",
    path: "/v2/bills/{billId}/sessions",
    operationId: "createBillSession",
    summary: "Create a checkout session toward a bill",
    description:
      "An ordinary session, under a merchantTransactionId of Tandem's. Money is reserved only when an attempt begins. If the " +
      "balance has changed by then, the attempt is refused and the session asks for the new balance.",
    body: billSessionRequest,
    lookalikes: lostPartAmount,
    problems: ["bill-balance", "wrong-state", "feature-off"],
    async handle({ ctx, merchant, source, id, body: { amount, ...choices } }) {
      const bill = await getBill(ctx, merchant.id, id);
      const session = await openBillSession(ctx, bill, { kind: "MERCHANT", source, ...choices }, amount);
      return { path: `/v2/sessions/${session.id}`, data: await sessionView(ctx, session) };
    },
  }),
  BILL_IMPORT_ROUTE,
];
