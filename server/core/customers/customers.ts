import { z } from "zod";
import { callWithRetries } from "@/server/outside/processor/call";
import { type Context, perContext } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";
import type { Merchant } from "../merchants/merchants";
import { bestMatch, candidatesFor, identifiersOf, identifierValue, type KnownCustomer } from "./identify";
import type { CustomerRequest } from "./requests";

const detailsKey = perContext("customer-details-key", (ctx) =>
  deriveKey(ctx.settings.encryptionKey, "customer details"),
);

const KNOWN_CUSTOMER_FIELDS = { id: true, guest: true, processorCustomerId: true } as const;

/** Absent fields are undefined, which leaves what is stored as it is. */
function contactOf(
  request: CustomerRequest | undefined,
): Record<"name" | "email" | "phone" | "zip5", string | undefined> {
  const { name, firstName, lastName, email, phoneNumber: phone, zip5 } = request ?? {};
  return {
    name: name?.trim() || [firstName, lastName].filter(Boolean).join(" ").trim() || undefined,
    email: email?.trim() || undefined,
    phone: phone && `+${`${phone.countryCode ?? "1"}${phone.number}`.replace(/\D/g, "")}`,
    zip5,
  };
}

async function sealedDetailsOf(
  ctx: Context,
  tx: Transaction,
  id: string,
  request: CustomerRequest | undefined,
): Promise<string | undefined> {
  // Merchants' systems send dates such as 1970-31-12. That is no reason to refuse a payment.
  const dateOfBirth = z.iso.date().safeParse(request?.dateOfBirth).data;
  const ssnLastFour = request?.ssnLastFour;
  if (!dateOfBirth && !ssnLastFour) return undefined;
  const stored = (await tx.customer.findUnique({ where: { id }, select: { sealedDetails: true } }))?.sealedDetails;
  const earlier: object = stored ? JSON.parse(unseal(detailsKey(ctx), stored)) : {};
  return seal(
    detailsKey(ctx),
    JSON.stringify({ ...earlier, ...(dateOfBirth && { dateOfBirth }), ...(ssnLastFour && { ssnLastFour }) }),
  );
}

/** Creates an identified customer once, under concurrency too, and keeps their details up to date. Each guest is new. */
export function findOrCreateCustomer(
  ctx: Context,
  merchant: Merchant,
  request: CustomerRequest | undefined,
): Promise<KnownCustomer> {
  const identifiers = identifiersOf(merchant, request);
  return ctx.db.$transaction(async (tx) => {
    await lockNames(
      tx,
      identifiers.map(({ scopeId, kind, value }) => `customer ${scopeId} ${kind} ${value}`),
    );
    const candidates = await candidatesFor(tx, identifiers);
    const match = bestMatch(identifiers, candidates);
    const id = match?.id ?? newId();
    // A matched customer gains the identifiers that it lacks, except those that already name somebody else.
    const added = identifiers.filter(
      (identifier) =>
        !match ||
        (identifierValue(match, identifier) === undefined &&
          !candidates.some((other) => identifierValue(other, identifier) === identifier.value)),
    );
    const shared = added.some(({ scopeId }) => scopeId === merchant.groupId);
    const details = { ...contactOf(request), sealedDetails: await sealedDetailsOf(ctx, tx, id, request) };
    const origin = { id, groupId: merchant.groupId, merchantId: merchant.id, createdAt: ctx.clock.now() };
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
        data: added.map((each) => ({ ...each, customerId: id })),
        skipDuplicates: true,
      });
    }
    return customer;
  });
}

export function customerById(ctx: Context, id: string): Promise<KnownCustomer> {
  return ctx.db.customer.findUniqueOrThrow({ where: { id }, select: KNOWN_CUSTOMER_FIELDS });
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
