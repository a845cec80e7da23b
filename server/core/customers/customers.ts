import { callWithRetries } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { requireChecked } from "../install/restore-check";
import type { Merchant } from "../merchants/merchants";
import { raiseConflict } from "./conflicts";
import { contactChanges } from "./contact";
import {
  type Candidate,
  candidatesFor,
  type Identification,
  identifiersOf,
  identify,
  type KnownCustomer,
  lockCustomers,
  lockIdentifiers,
} from "./identify";
import { type Identifier, identifiersGained } from "./match";
import type { CustomerRequest } from "./requests";

const KNOWN_CUSTOMER_FIELDS = { id: true, guest: true, processorCustomerId: true } as const;

/** Whom the identifiers name and which of them that customer gains, as it will stand until the transaction ends. */
async function identifyUnderLock(
  tx: Transaction,
  identifiers: Identifier[],
): Promise<Identification<Candidate> & { added: Identifier[] }> {
  const read = async (): Promise<Identification<Candidate> & { added: Identifier[]; candidates: Candidate[] }> => {
    const candidates = await candidatesFor(tx, identifiers);
    const found = await identify(tx, identifiers, candidates);
    return { ...found, candidates, added: identifiersGained(identifiers, found.match, candidates) };
  };
  await lockIdentifiers(tx, identifiers);
  const first = await read();
  if (!first.match || first.added.length === 0) return first;
  // Two requests that share no identifier can reach one customer, and each bring a different hsid.
  await lockCustomers(tx, first.candidates);
  return read();
}

/** Creates an identified customer once, under concurrency too, and keeps their details up to date. Each guest is new. */
export async function findOrCreateCustomer(
  ctx: Context,
  merchant: Merchant,
  request: CustomerRequest | undefined,
): Promise<KnownCustomer> {
  await requireChecked(ctx);
  const identifiers = identifiersOf(merchant, request);
  const outcome = await ctx.db.$transaction(async (tx) => {
    const { match, conflict, added } = await identifyUnderLock(tx, identifiers);
    if (conflict) return { conflict };
    const id = match?.id ?? newId();
    const createdAt = ctx.clock.now();
    const shared = added.some(({ scopeId }) => scopeId === merchant.groupId);
    const details = contactChanges(ctx, request, match ?? undefined);
    const origin = { id, groupId: merchant.groupId, merchantId: merchant.id, createdAt };
    const customer = match
      ? await tx.customer.update({
          where: { id },
          data: { ...details, ...(shared && { shared }) },
          select: KNOWN_CUSTOMER_FIELDS,
        })
      : await tx.customer.create({
          data: { ...origin, ...details, shared, guest: identifiers.length === 0 },
          select: KNOWN_CUSTOMER_FIELDS,
        });
    if (added.length > 0) {
      await tx.customerIdentifier.createMany({
        data: added.map((each) => ({ ...each, customerId: id, merchantId: merchant.id, createdAt })),
        skipDuplicates: true,
      });
    }
    return { customer };
  });
  if (outcome.conflict) throw await raiseConflict(ctx, merchant.id, outcome.conflict, request);
  return outcome.customer;
}

export function customerById(ctx: Context, id: string): Promise<KnownCustomer> {
  return ctx.db.customer.findUniqueOrThrow({ where: { id }, select: KNOWN_CUSTOMER_FIELDS });
}

/**
 * Whether `storedId` is of a customer who was lost in a restore, and so may be this one. Ids are in the order of time,
 * and an older customer is somebody else. An empty id is a customer not yet stored.
 */
export async function mayStandFor(ctx: Context, storedId: string, customerId: string): Promise<boolean> {
  if (customerId !== "" && customerId < storedId) return false;
  return (await ctx.db.customer.count({ where: { id: storedId, recovered: true } })) > 0;
}

/** The customer's id at the processor, made when it is first needed. If two are made at once, the first one stored wins. */
export async function processorCustomerOf(ctx: Context, customer: KnownCustomer): Promise<string> {
  if (customer.processorCustomerId) return customer.processorCustomerId;
  const created = await callWithRetries(ctx, () => ctx.processor.createCustomer(customer.id));
  await ctx.db.customer.updateMany({
    where: { id: customer.id, processorCustomerId: null },
    data: { processorCustomerId: created },
  });
  return (await customerById(ctx, customer.id)).processorCustomerId ?? created;
}
