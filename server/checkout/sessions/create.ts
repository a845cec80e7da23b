import { randomUUID } from "node:crypto";
import type { BillAccess } from "@/prisma/generated/enums";
import { findOrCreateCustomer } from "@/server/core/customers/customers";
import { identifiersOf, type KnownCustomer } from "@/server/core/customers/identify";
import { requireChecked } from "@/server/core/install/restore-check";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import type { Merchant } from "@/server/core/merchants/merchants";
import { checkAmounts } from "@/server/core/payments/allocations";
import { readBill } from "@/server/core/payments/bill";
import { readCardTerms } from "@/server/core/payments/card-terms";
import { MAX_CENTS_PER_CARD } from "@/server/core/payments/model";
import type { Bill } from "@/server/core/payments/requests";
import { savedMethodsOf } from "@/server/core/wallet/lookup";
import { sealMedications } from "@/server/core/wallet/medications";
import type { Context } from "@/server/platform/context";
import { isUniqueViolation, toJson, type Transaction } from "@/server/platform/database";
import { invalidField, Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { loadSession } from "./load";
import { channelsOf, expiryAfterActivity, type Session } from "./model";
import { isPayingMode } from "./modes";
import { replaceOpenSession } from "./replace";
import type { SessionConfig, SessionRequest } from "./requests";
import { requireUsableChannel } from "./usable-channel";

const MAX_TRIES = 25;

function checkRequest(
  ctx: Context,
  merchant: Merchant,
  request: SessionRequest,
  bill: Bill | null,
  isGuest: boolean,
): void {
  const channels = channelsOf(request, merchant);
  const needsWallet = !request.config.modes.every(isPayingMode) || request.paymentMethod;
  if (needsWallet && isGuest) {
    throw invalidField(
      "/customer",
      "customer needs an enterpriseIdentifier, hsid or metadata key to use a wallet",
      "required",
    );
  }
  if (bill && channels.card.length > 0) readCardTerms(ctx, bill, "/payment");
  if (channels.card.length + channels.bankAccount.length === 0) {
    throw new Problem("feature-off", "None of the channels in paymentMethodChannel is turned on for this merchant");
  }
  // A bill above one card's limit can still be split.
  if (bill) checkAmounts(ctx, { merchant }, [Math.min(bill.amount, MAX_CENTS_PER_CARD)]);
}

async function checkPreselected(ctx: Context, customerId: string, id: string): Promise<void> {
  if ((await savedMethodsOf(ctx.pool, customerId, [id])).length > 0) return;
  throw new Problem("method-unusable", "paymentMethod.id is not in this customer's wallet");
}

/** Further rules for a new session. Either step throws to refuse it. */
export interface SessionGate {
  /** Runs once the request is known to be good, before any session is ended. `replaced` is the open one of this bill. */
  makeWay: (replaced: Session | null) => Promise<void>;
  /** Runs in the transaction that stores the session. */
  admit(tx: Transaction): Promise<void>;
}

export interface ConsoleOptions {
  /** Takes the place of the request's customer. */
  caller: KnownCustomer;
  staffId: string;
  signInId: string;
  /** Set if the bill takes a reference again. */
  reference?: string;
  gate?: SessionGate;
}

function configToStore(ctx: Context, { config: { cardCategories, ...config } }: SessionRequest): SessionConfig {
  const medications = cardCategories?.[0]?.medications ?? [];
  return medications.length > 0 ? { ...config, sealedMedications: sealMedications(ctx, medications) } : config;
}

interface SessionOptions {
  apiVersion?: 1 | 2;
  console?: ConsoleOptions;
  /** Set for a payment toward a patient's bill, whose customer takes the place of the request's. */
  toward?: { billId: string; billAccess: BillAccess; customer: KnownCustomer };
}

export async function createSession(
  ctx: Context,
  { merchant, source }: Pick<ApiCaller, "merchant" | "source">,
  request: SessionRequest,
  { apiVersion = 2, console, toward }: SessionOptions = {},
): Promise<Session> {
  await requireChecked(ctx);
  const { reference, gate } = console ?? {};
  const known = toward?.customer ?? console?.caller;
  const bill =
    request.payment && request.config.modes.some(isPayingMode) ? readBill(ctx, request.payment, "/payment") : null;
  checkRequest(ctx, merchant, request, bill, known?.guest ?? identifiersOf(merchant, request.customer).length === 0);
  const customer = known ?? (await findOrCreateCustomer(ctx, merchant, request.customer, source));
  if (request.paymentMethod) await checkPreselected(ctx, customer.id, request.paymentMethod.id);
  const agent = request.agent ?? request.payment?.agent ?? null;
  const config = configToStore(ctx, request);
  // A member of staff cannot change these fields, so the console opens and its screen explains.
  if (!console) await requireUsableChannel(ctx, { config, agent, customerId: customer.id }, merchant);
  const createdAt = ctx.clock.now();
  const data = {
    id: randomUUID(),
    merchantId: merchant.id,
    customerId: customer.id,
    status: "CREATED",
    apiVersion,
    merchantTransactionId: bill?.merchantTransactionId,
    bill: toJson(bill && { ...bill, reference }),
    billId: toward?.billId,
    billAccess: toward?.billAccess,
    config: toJson(config),
    appearance: toJson(request.appearance),
    agent: toJson(agent),
    source,
    staffId: console?.staffId,
    signInId: console?.signInId,
    paymentMethodId: request.paymentMethod?.id,
    expiresAt: expiryAfterActivity({ createdAt }, createdAt),
    createdAt,
  } as const;
  const busy = "Other sessions are being created for this merchantTransactionId. Try again.";
  return retryOnConflict(MAX_TRIES, busy, async () => {
    if (bill) {
      const { merchantTransactionId } = bill;
      await replaceOpenSession(
        ctx,
        {
          merchant,
          merchantTransactionId,
          customer,
          matchesAnyGuest: customer.guest && !known,
        },
        gate?.makeWay,
      );
    }
    try {
      const insert = (tx: Transaction): Promise<unknown> => tx.checkoutSession.createMany({ data });
      await (gate ? ctx.db.$transaction((tx) => gate.admit(tx).then(() => insert(tx))) : insert(ctx.db));
    } catch (error) {
      if (isUniqueViolation(error)) return null;
      throw error;
    }
    return loadSession(ctx, data.id);
  });
}
