import { callWithRetries } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { Problem, unavailable } from "@/server/platform/problems";
import { reportSetupFault } from "@/server/platform/setup-faults";
import { customerById, processorCustomerOf } from "../customers/customers";
import type { KnownCustomer } from "../customers/identify";
import { lockWallet } from "../customers/lock-wallet";
import { inspectAccount } from "../install/account-check";
import { removeEntry } from "./changes";

/** Repairs what Tandem holds when the processor has lost a customer or a method. */

/** To another account's key every id is unknown, and that must not empty the wallets. */
export async function requireOwnAccount(ctx: Context): Promise<void> {
  const fit = await inspectAccount(ctx);
  if (fit.kind === "FITS") return;
  if (fit.kind === "NO_ANSWER") throw unavailable("The payment processor is not answering. Try again shortly.");
  const cause = "Stripe does not know a customer or a saved method of this database.";
  await reportSetupFault(ctx, {
    service: "PROCESSOR",
    merchantId: null,
    code: "wrong_account",
    cause,
    remedy: fit.message,
  });
  throw new Problem("processor-setup");
}

/** A method cannot move to another processor customer, so it goes with the one that held it. */
async function forgetProcessorCustomer(ctx: Context, processorCustomerId: string): Promise<void> {
  const customer = await ctx.db.customer.findUnique({ where: { processorCustomerId }, select: { id: true } });
  if (!customer) return;
  await ctx.db.$transaction(async (tx) => {
    const { id: customerId } = await lockWallet(tx, customer.id);
    const { count } = await tx.customer.updateMany({
      where: { processorCustomerId },
      data: { processorCustomerId: null },
    });
    if (count === 0) return;
    const held = [{ processorCustomerId }, { customerId: customer.id, processorCustomerId: null }];
    for (const entry of await tx.paymentMethod.findMany({ where: { customerId, deletedAt: null, OR: held } }))
      await removeEntry(ctx, tx, { merchantId: entry.merchantId, source: null }, entry);
  });
}

/** Whether the processor still has this customer. If not, they are forgotten here too. */
export async function confirmCustomer(ctx: Context, processorCustomerId: string): Promise<boolean> {
  const state = await callWithRetries(ctx, () => ctx.processor.readCustomer(processorCustomerId));
  if (state === "EXISTS") return true;
  if (state === "UNKNOWN") await requireOwnAccount(ctx);
  await forgetProcessorCustomer(ctx, processorCustomerId);
  return false;
}

export async function syncCustomer(ctx: Context, processorCustomerId: string): Promise<void> {
  if (await ctx.db.customer.count({ where: { processorCustomerId } })) await confirmCustomer(ctx, processorCustomerId);
}

/**
 * The processor customer under which a new method can be charged or saved. It is checked beforehand, because a stored
 * request is never rebuilt.
 */
export async function liveProcessorCustomerOf(ctx: Context, customer: KnownCustomer): Promise<string> {
  const { id, processorCustomerId } = customer;
  const isLost = processorCustomerId !== null && !(await confirmCustomer(ctx, processorCustomerId));
  return processorCustomerOf(ctx, isLost ? await customerById(ctx, id) : customer);
}

/** Has the worker read a method again, as if the processor had sent an event about it. */
export async function rereadMethod(ctx: Context, tx: Transaction, processorMethodId: string): Promise<void> {
  const now = ctx.clock.now();
  const hint = { about: "method", id: processorMethodId };
  await tx.processorEvent.create({ data: { id: `reread_${newId()}`, hint, nextCheckAt: now, createdAt: now } });
}
