import { z } from "zod";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { type IdentifiedCustomer, identityReply, identityView } from "../customers/view";
import type { EVENT_NAMES } from "../events/event-names";
import { newEvent, storeEvents } from "../events/outbox";
import { withSecretsSealed } from "../events/sealed-body";
import { merchantsUsing } from "./merchants-using";
import type { PaymentMethod } from "./model";
import { methodReply, methodView } from "./view";

/** The merchant on whose behalf a wallet is changed, and who is told of it. */
export interface Initiator {
  merchantId: string;
  source: string | null;
  /** Set when an agent edits or removes a method: the checkout in which they do it. */
  agentsCheckoutId?: string;
}

interface WalletChange {
  /** As `lockWallet` returned them. */
  owner: IdentifiedCustomer;
  initiator: Initiator;
}

export const methodPayload = methodReply.extend({ customer: identityReply }).meta({ id: "ChangedPaymentMethod" });

export const replacementPayload = z
  .object({
    id: z.guid().describe("The same as paymentMethod.id."),
    paymentMethod: methodPayload,
    customer: identityReply,
    deletedPaymentMethodId: z.guid().describe("It goes on working, as another id of paymentMethod."),
  })
  .meta({ id: "PaymentMethodReplacement" });

/** `source` is the initiator's own header, so the others get none. */
function withOthers(initiator: Initiator, merchantIds: string[]): Initiator[] {
  const others = merchantIds.filter((id) => id !== initiator.merchantId);
  return [initiator, ...others.map((merchantId) => ({ merchantId, source: null }))];
}

function payloadFor(
  ctx: Context,
  { merchantId }: Initiator,
  owner: IdentifiedCustomer,
  method: PaymentMethod,
): z.output<typeof methodPayload> {
  return { ...methodView(ctx, method), customer: identityView(owner, merchantId) };
}

/** A new entry is news to the initiator alone. A change is also told to each merchant that has saved or charged it. */
export async function emitMethodEvent(
  ctx: Context,
  tx: Transaction,
  { owner, initiator }: WalletChange,
  name: (typeof EVENT_NAMES.paymentMethod)[number],
  method: PaymentMethod,
): Promise<void> {
  const now = ctx.clock.now();
  const users = name === "PAYMENT_METHOD_CREATED" ? [] : await merchantsUsing(tx, method);
  await storeEvents(
    tx,
    withOthers(initiator, users).map((told) =>
      withSecretsSealed(ctx, newEvent(name, told, payloadFor(ctx, told, owner, method), now)),
    ),
  );
}

/** Told to whoever may be holding the id of `replaced`. */
export async function emitReplacement(
  ctx: Context,
  tx: Transaction,
  { owner, initiator }: WalletChange,
  replaced: PaymentMethod,
  method: PaymentMethod,
): Promise<void> {
  const now = ctx.clock.now();
  const events = withOthers(initiator, await merchantsUsing(tx, replaced)).map((told) => {
    const paymentMethod = payloadFor(ctx, told, owner, method);
    const payload = {
      id: method.id,
      paymentMethod,
      customer: paymentMethod.customer,
      deletedPaymentMethodId: replaced.id,
    };
    return withSecretsSealed(ctx, newEvent("PAYMENT_METHOD_REPLACED", told, payload, now));
  });
  await storeEvents(tx, events);
}
