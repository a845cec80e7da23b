import { requireProcessor } from "@/server/outside/processor/call";
import { sealRequest } from "@/server/outside/processor/stored-request";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { toJson, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { orNotFound, Problem } from "@/server/platform/problems";
import { LEASE_MS } from "@/server/platform/schedule";
import { workAndWait } from "@/server/platform/wait";
import { requireChecked } from "../install/restore-check";
import { checkConsentOf, checkConsentToSave, type Consent } from "./consent";
import { liveProcessorCustomerOf } from "./lost-records";
import type { Setup } from "./model";
import { storedPayerOf } from "./payer";
import { checkSetup, setupRequestOf } from "./setup-engine";
import type { NewMethod, WalletOwner } from "./tokens";
import type { SetupView } from "./view";

export interface NewSetup extends WalletOwner, NewMethod {
  consent: Consent | null;
  /** The payer can be shown a 3-D Secure challenge. */
  authRequired?: boolean;
  source: string | null;
  checkoutSessionId?: string;
  /** Runs first in the transaction that stores the set-up, and may throw to refuse it. */
  beforeStore?(tx: Transaction): Promise<void>;
}

export function loadSetup(ctx: Context, id: string): Promise<Setup> {
  return ctx.db.paymentMethodSetup.findUniqueOrThrow({ where: { id }, include: { paymentMethod: true } });
}

/** Saves a method without paying. Returns once there is an outcome or a next action, or `waitMs` has passed. */
export async function saveMethod(ctx: Context, request: NewSetup, waitMs: number): Promise<Setup> {
  if (request.customer.guest) {
    throw new Problem(
      "unknown-customer",
      "A guest has no wallet: give the customer an enterpriseIdentifier, hsid or metadata key",
    );
  }
  const consent = request.method.type === "BANK_ACCOUNT" ? request.consent : null;
  if (consent) checkConsentOf(request.payer, consent);
  if (request.method.type === "BANK_ACCOUNT") checkConsentToSave(request.payer, consent);
  await requireChecked(ctx);
  requireProcessor(ctx);
  const processorCustomerId = request.attachedTo ?? (await liveProcessorCustomerOf(ctx, request.customer));
  const id = newId();
  const payer = storedPayerOf(request.payer, request.authRequired);
  const sealedRequest = sealRequest(
    ctx,
    "setUp",
    setupRequestOf({ ...payer, id, method: request.method, consent }, processorCustomerId),
  );
  const now = ctx.clock.now();
  const stored = await ctx.db.$transaction(async (tx) => {
    await request.beforeStore?.(tx);
    return tx.paymentMethodSetup.create({
      data: {
        id,
        merchantId: request.merchant.id,
        customerId: request.customer.id,
        checkoutSessionId: request.checkoutSessionId,
        status: "PENDING",
        method: toJson(request.method),
        methodExtras: toJson(request.extras),
        preferences: toJson(request.preferences),
        ...payer,
        consent: toJson(consent),
        agent: toJson(payer.agent),
        source: request.source,
        sealedRequest,
        processorCustomerId,
        nextCheckAt: addMs(now, LEASE_MS),
        createdAt: now,
      },
    });
  });
  const read = (): Promise<Setup> => loadSetup(ctx, id);
  return workAndWait(ctx, waitMs, {
    name: "Saving a method",
    stored: { ...stored, paymentMethod: null },
    work: () => checkSetup(ctx, id).then(read),
    read,
    isBusy: ({ status, nextAction }) => status === "PENDING" && !nextAction,
  });
}

export async function getSetup(
  ctx: Context,
  merchantId: string,
  id: string,
  checkoutSessionId?: string,
): Promise<Setup> {
  const where = { id, merchantId, checkoutSessionId };
  return orNotFound(await ctx.db.paymentMethodSetup.findUnique({ where, include: { paymentMethod: true } }), "set-up");
}

export function viewOrDecline(view: SetupView): SetupView {
  if (view.error?.errorDetails.fault === "SETUP") throw new Problem("processor-setup", undefined, { data: view });
  if (view.error) throw new Problem("declined", view.error.message, { data: view });
  return view;
}
