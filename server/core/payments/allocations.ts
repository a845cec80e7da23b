import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { requireChecked } from "../install/restore-check";
import { minimumChargeOf } from "../merchants/merchants";
import { ACCOUNT_BLOCKED, cardholderNeeded, isHolderActing, needsCardholder } from "../wallet/blocks";
import { answersTo, savedMethodsOf } from "../wallet/lookup";
import { liveProcessorCustomerOf } from "../wallet/lost-records";
import {
  type MethodExtras,
  type MethodSnapshot,
  type PaymentMethod,
  type SavePreferences,
  snapshotOf,
  statusOf,
} from "../wallet/model";
import { actingAgentOf } from "../wallet/payer";
import { arrangeDebitCopy } from "../wallet/payers-copy";
import { readToken, type WalletOwner } from "../wallet/tokens";
import { MAX_CENTS_PER_CARD } from "./model";
import type { AllocationRequest } from "./requests";

/** A requested allocation whose method has been found and checked. */
export interface ResolvedAllocation {
  amount: number;
  paymentMethodId: string | null;
  method: MethodSnapshot;
  methodExtras: MethodExtras | null;
  saveAs: SavePreferences | null;
  processorCustomerId: string | null;
}

export function savedIdsOf(requests: AllocationRequest[]): string[] {
  return requests.flatMap(({ paymentMethodId }) => paymentMethodId ?? []);
}

const WHY_UNUSABLE = {
  EXPIRED: "The card has expired",
  VERIFICATION_PENDING: "The bank account has not been verified yet",
  INVALIDATED: "The bank account can no longer be debited",
};

function checkHolderActs({ payer }: WalletOwner, entry: PaymentMethod, isNewToken: boolean): void {
  if (needsCardholder(entry) && !isHolderActing(payer.kind, actingAgentOf(payer) !== null, isNewToken))
    throw cardholderNeeded(entry);
}

function savedMethodAllocation(
  ctx: Context,
  owner: WalletOwner,
  amount: number,
  method: PaymentMethod | undefined,
): ResolvedAllocation {
  if (!method) throw new Problem("method-unusable", "The payment method is not in this customer's wallet");
  const status = statusOf(method, ctx.clock.now());
  if (method.blockReason === ACCOUNT_BLOCKED) throw new Problem("bank-account-blocked");
  if (status !== "ACTIVE") throw new Problem("method-unusable", WHY_UNUSABLE[status]);
  checkHolderActs(owner, method, false);
  const { funding, routingNumber, sealedMedication } = method;
  return {
    amount,
    paymentMethodId: method.id,
    method: snapshotOf(method),
    methodExtras: {
      funding,
      routingNumber,
      ...(sealedMedication && { sealedMedication }),
      ...(needsCardholder(method) && { neededHolder: true }),
    },
    saveAs: null,
    processorCustomerId: method.processorCustomerId ?? owner.customer.processorCustomerId,
  };
}

/** The mark holds for this payment, and leaves the wallet as it is. */
function marked(allocation: ResolvedAllocation): ResolvedAllocation {
  const { method } = allocation;
  return { ...allocation, method: { ...method, healthcareCard: method.type === "CARD" } };
}

export function checkAmounts(ctx: Context, owner: Pick<WalletOwner, "merchant">, amounts: number[]): void {
  const min = minimumChargeOf(ctx, owner.merchant);
  if (amounts.some((amount) => amount < min || amount > MAX_CENTS_PER_CARD)) {
    throw new Problem("amount-out-of-range", `Each allocation must be from ${min} to ${MAX_CENTS_PER_CARD} cents`);
  }
}

/** By fingerprint, because one card gets a new token each time that it is typed. */
export function checkDistinct(methods: MethodSnapshot[]): void {
  const [first, second] = methods;
  if (first && first.type === second?.type && first.fingerprint === second.fingerprint)
    throw new Problem("same-method-twice");
}

/**
 * Checks every allocation before any is charged, so that a bad second card leaves no hold on the first. Pass `methods`
 * if the saved methods have been read already.
 */
export async function resolveAllocations(
  ctx: Context,
  owner: WalletOwner,
  requests: AllocationRequest[],
  methods?: PaymentMethod[],
): Promise<ResolvedAllocation[]> {
  await requireChecked(ctx);
  const { customer } = owner;
  const savedIds = savedIdsOf(requests);
  if (new Set(savedIds).size < savedIds.length) throw new Problem("same-method-twice");
  checkAmounts(
    ctx,
    owner,
    requests.map(({ amount }) => amount),
  );
  const hasTokens = savedIds.length < requests.length;
  const processorCustomerId = hasTokens && !customer.guest ? await liveProcessorCustomerOf(ctx, customer) : null;
  const saved = methods ?? (await savedMethodsOf(ctx.pool, customer.id, savedIds));
  const allocations = await Promise.all(
    requests.map(async ({ amount, paymentMethodId, paymentMethod: inline }): Promise<ResolvedAllocation> => {
      if (!inline)
        return savedMethodAllocation(
          ctx,
          owner,
          amount,
          saved.find((method) => answersTo(method, paymentMethodId)),
        );
      const { method, extras, preferences, attachedTo, saved: entry, twin } = await readToken(ctx, owner, inline);
      if (entry)
        return {
          ...savedMethodAllocation(ctx, owner, amount, entry),
          processorCustomerId: entry.processorCustomerId ?? processorCustomerId,
        };
      if (twin) checkHolderActs(owner, twin, true);
      const saveAs = inline.savePaymentMethod && !customer.guest ? preferences : null;
      return {
        amount,
        paymentMethodId: null,
        method,
        methodExtras: extras,
        saveAs,
        processorCustomerId: attachedTo ?? processorCustomerId,
      };
    }),
  );
  checkDistinct(allocations.map(({ method }) => method));
  const [only, second] = allocations;
  if (only?.method.type === "BANK_ACCOUNT" && only.methodExtras && !second)
    only.methodExtras.receiptEmail =
      (await arrangeDebitCopy(ctx, customer.id, only.method.processorMethodId)) ?? undefined;
  return allocations.map((allocation, index) => (requests[index]?.healthcareCard ? marked(allocation) : allocation));
}
