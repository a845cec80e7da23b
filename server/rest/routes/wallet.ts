import { z } from "zod";
import { showsDetails } from "@/server/checkout/sessions/status";
import { holderSetupView } from "@/server/checkout/views/holder-methods";
import { addMethod } from "@/server/checkout/wallet/wallet";
import { findAndMergeCustomer, findOrCreateCustomer } from "@/server/core/customers/customers";
import { identifiersOf } from "@/server/core/customers/identify";
import { deleteMethod, editMethod, getMethod, walletOf } from "@/server/core/wallet/methods";
import type { PaymentMethod, Setup } from "@/server/core/wallet/model";
import { merchantPayer } from "@/server/core/wallet/payer";
import {
  checkoutSetupRequest,
  methodEditRequest,
  setupRequest,
  walletSearchRequest,
} from "@/server/core/wallet/requests";
import { getSetup, saveMethod, viewOrDecline } from "@/server/core/wallet/setups";
import { readToken } from "@/server/core/wallet/tokens";
import {
  methodReply,
  methodView,
  type MethodView,
  setupReply,
  setupView,
  type SetupView,
} from "@/server/core/wallet/view";
import { invalidField, notFound } from "@/server/platform/problems";
import { type MerchantCall, merchantRoute, type Reply, type Route, type ShopperCall, shopperRoute } from "../route";

const setups = { tag: "Wallet", reply: setupReply };
const methods = { tag: "Wallet", reply: methodReply, path: "/v2/payment-methods/{paymentMethodId}" };
const readingSetup = {
  ...setups,
  method: "GET",
  path: "/v2/setup-payment-methods/{setupId}",
  operationId: "getSetup",
  summary: "Read how saving a method went",
} as const;

function replyWithSetup(data: SetupView): Reply<SetupView> {
  return { path: `/v2/setup-payment-methods/${data.id}`, data, inProgress: data.status === "PENDING" };
}

function merchantsView({ ctx, merchant }: MerchantCall, setup: Setup): SetupView {
  return setupView(ctx, setup, merchant.connectedAccountId);
}

function holdersView({ ctx, merchant, session }: ShopperCall, setup: Setup): SetupView {
  return holderSetupView(ctx, session, setup, merchant.connectedAccountId);
}

function replyWith({ ctx }: MerchantCall, method: PaymentMethod): Reply<MethodView> {
  return { path: `/v2/payment-methods/${method.id}`, data: methodView(ctx, method) };
}

export const WALLET_ROUTES: Route[] = [
  merchantRoute({
    ...setups,
    method: "POST",
    path: "/v2/token/setup-payment-methods",
    operationId: "saveMethod",
    summary: "Save a method from a processor token",
    description: "A method that is already in the wallet updates its entry, keeps its id and warns DUPLICATE_ENTRY.",
    scopes: ["merchant-pci"],
    body: setupRequest,
    problems: [
      "declined",
      "conflicting-identifiers",
      "method-unusable",
      "bank-account-blocked",
      "phone-consent-cannot-save",
      "feature-off",
    ],
    async handle(call) {
      const { ctx, merchant, body, source, waitMs } = call;
      if (identifiersOf(merchant, body.customer).length === 0) {
        throw invalidField(
          "/customer",
          "customer needs an enterpriseIdentifier, hsid or metadata key to have a wallet",
          "required",
        );
      }
      const owner = {
        merchant,
        payer: merchantPayer(body.agent),
        customer: await findOrCreateCustomer(ctx, merchant, body.customer, source),
      };
      const token = await readToken(ctx, owner, body.paymentMethod);
      const newSetup = { ...owner, ...token, consent: body.consent ?? null, source };
      return replyWithSetup(viewOrDecline(merchantsView(call, await saveMethod(ctx, newSetup, waitMs))));
    },
  }),
  shopperRoute({
    ...setups,
    method: "POST",
    path: "/v2/setup-payment-methods",
    operationId: "saveCheckoutMethod",
    summary: "Save a method for a checkout session's customer",
    body: checkoutSetupRequest,
    problems: [
      "declined",
      "method-unusable",
      "bank-account-blocked",
      "phone-consent-cannot-save",
      "feature-off",
      "unknown-customer",
      "attempts-used-up",
      "session-finished",
      "session-expired",
    ],
    async handle(call) {
      const setup = await addMethod(call.ctx, call.session, call.body, call.waitMs);
      return replyWithSetup(viewOrDecline(holdersView(call, setup)));
    },
  }),
  merchantRoute({
    ...readingSetup,
    scopes: ["merchant", "merchant-pci", "merchant-wallet-management"],
    handle: async (call) => replyWithSetup(merchantsView(call, await getSetup(call.ctx, call.merchant.id, call.id))),
  }),
  shopperRoute({
    ...readingSetup,
    async handle(call) {
      const { ctx, merchant, session, id } = call;
      if (!showsDetails(session, ctx.clock.now())) throw notFound("set-up");
      return replyWithSetup(holdersView(call, await getSetup(ctx, merchant.id, id, session.id)));
    },
  }),
  merchantRoute({
    tag: "Wallet",
    method: "POST",
    path: "/v2/payment-methods/search",
    operationId: "searchWallet",
    summary: "List a customer's saved methods",
    description: "The default comes first. An unknown customer has an empty wallet.",
    scopes: ["merchant", "merchant-pci", "merchant-wallet-management"],
    body: walletSearchRequest,
    reply: z.array(methodReply),
    problems: ["conflicting-identifiers"],
    async handle({ ctx, merchant, body, source }) {
      const customer = await findAndMergeCustomer(ctx, merchant, body.customer, source);
      const wallet = customer ? await walletOf(ctx, customer.id) : [];
      return { path: "/v2/payment-methods/search", data: wallet.map((method) => methodView(ctx, method)) };
    },
  }),
  merchantRoute({
    ...methods,
    method: "GET",
    operationId: "getPaymentMethod",
    summary: "Read a saved method",
    scopes: ["merchant", "merchant-pci", "merchant-wallet-management"],
    handle: async (call) => replyWith(call, await getMethod(call.ctx, call.merchant, call.id)),
  }),
  merchantRoute({
    ...methods,
    method: "PATCH",
    operationId: "updatePaymentMethod",
    summary: "Edit a saved method, or make it the default",
    scopes: ["merchant", "merchant-wallet-management"],
    body: methodEditRequest,
    problems: ["method-unusable", "feature-off", "declined"],
    async handle(call) {
      const { ctx, merchant, id, body, source } = call;
      return replyWith(call, await editMethod(ctx, merchant, await getMethod(ctx, merchant, id), body, source));
    },
  }),
  merchantRoute({
    ...methods,
    method: "DELETE",
    operationId: "deletePaymentMethod",
    summary: "Remove a saved method",
    scopes: ["merchant", "merchant-wallet-management"],
    description: "Payments made with it can still be read and refunded.",
    async handle(call) {
      const { ctx, merchant, id, source } = call;
      return replyWith(call, await deleteMethod(ctx, merchant.id, await getMethod(ctx, merchant, id), source));
    },
  }),
];
