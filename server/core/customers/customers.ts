import type { Customer } from "@/prisma/generated/client";
import { callWithRetries } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { orNotFound } from "@/server/platform/problems";
import { requireChecked } from "../install/restore-check";
import type { Merchant } from "../merchants/merchants";
import { raiseConflict } from "./conflicts";
import { contactChanges } from "./contact";
import {
  type Candidate,
  candidatesFor,
  customerAmong,
  type Identification,
  identifiersOf,
  identify,
  type KnownCustomer,
  lockCustomers,
  lockIdentifiers,
  visibleTo,
} from "./identify";
import { type Holder, type Identifier, identifiersGained, type Merge, mergeAmong } from "./match";
import { afterMerging } from "./merge";
import type { CustomerRequest } from "./requests";
import { survivorOf } from "./survivors";

const KNOWN_CUSTOMER_FIELDS = { id: true, guest: true, processorCustomerId: true } as const;

type Identified = Identification<Candidate> & { added: Identifier[]; candidates: Candidate[] };

/** Whom the identifiers name and which of them that customer gains, as it will stand until the transaction ends. */
async function identifyUnderLock(tx: Transaction, identifiers: Identifier[]): Promise<Identified> {
  const read = async (): Promise<Identified> => {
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

/** If two customers have to be merged first, it changes nothing and gives the survivor. */
async function storeCustomer(
  ctx: Context,
  merchant: Merchant,
  request: CustomerRequest | undefined,
): Promise<{ customer: KnownCustomer; merge: Merge<Candidate> | null }> {
  const identifiers = identifiersOf(merchant, request);
  const outcome = await ctx.db.$transaction(async (tx) => {
    const { match, conflict, added, candidates } = await identifyUnderLock(tx, identifiers);
    if (conflict) return { conflict };
    const merge = mergeAmong(identifiers, match, candidates);
    if (merge) return { customer: merge.survivor, merge };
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
    return { customer, merge };
  });
  if (outcome.conflict) throw await raiseConflict(ctx, merchant.id, outcome.conflict, request);
  return outcome;
}

/** Creates an identified customer once, under concurrency too, and keeps their details up to date. Each guest is new. */
export async function findOrCreateCustomer(
  ctx: Context,
  merchant: Merchant,
  request: CustomerRequest | undefined,
  source: string | null = null,
): Promise<KnownCustomer> {
  await requireChecked(ctx);
  const cause = { merchantId: merchant.id, source, identifiers: identifiersOf(merchant, request) };
  return (await afterMerging(ctx, cause, () => storeCustomer(ctx, merchant, request))).customer;
}

/** As `findCustomer`, for a merchant's own request: two wallets that it names together become one. */
export async function findAndMergeCustomer(
  ctx: Context,
  merchant: Merchant,
  request: CustomerRequest | undefined,
  source: string | null,
): Promise<Candidate | null> {
  const identifiers = identifiersOf(merchant, request);
  const found = await afterMerging(ctx, { merchantId: merchant.id, source, identifiers }, async () => {
    const candidates = await candidatesFor(ctx.pool, identifiers);
    const customer = await customerAmong(ctx, merchant, request, candidates);
    return { customer, merge: mergeAmong(identifiers, customer, candidates) };
  });
  return found.customer;
}

/** For an id from outside. */
export async function getCustomer(ctx: Context, merchant: Merchant, id: string): Promise<Customer & Holder> {
  const customer = await ctx.db.customer.findFirst({
    where: { id: await survivorOf(ctx.db, id), ...visibleTo(merchant) },
    include: { identifiers: { orderBy: { accepted: "asc" } } },
  });
  return orNotFound(customer, "customer");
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
