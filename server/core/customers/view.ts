import { z } from "zod";
import type { Customer } from "@/prisma/generated/client";
import { type Holder, identifierValue } from "./match";

const METADATA_KIND = "metadata.";

export interface IdentifiedCustomer extends Holder {
  id: string;
  groupId: string;
}

export const identityReply = z
  .object({
    id: z.guid(),
    enterpriseIdentifier: z.string().nullable(),
    enterpriseId: z.string().nullable().describe("The same as enterpriseIdentifier."),
    hsid: z.string().nullable(),
    metadata: z
      .record(z.string(), z.string())
      .nullable()
      .describe("Your own keys that identify the customer, and never another merchant's. Null in an anonymized event."),
  })
  .meta({ id: "CustomerIdentity" });
export type IdentityView = z.output<typeof identityReply>;

export const customerReply = identityReply
  .extend({
    guest: z.boolean().describe("Has no identifier, and so no wallet."),
    name: z.string().nullable(),
    email: z.string().nullable(),
    phone: z.string().nullable().describe("With its country code, such as +16125550142."),
    zip5: z.string().nullable(),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: "CustomerRecord" });
export type CustomerView = z.output<typeof customerReply>;

/** The identifiers of the group, and those of this one merchant. */
export function identityView(customer: IdentifiedCustomer, merchantId: string): IdentityView {
  const shared = (kind: string): string | null =>
    identifierValue(customer, { scopeId: customer.groupId, kind }) ?? null;
  const own = customer.identifiers.filter(
    ({ scopeId, kind }) => scopeId === merchantId && kind.startsWith(METADATA_KIND),
  );
  return {
    id: customer.id,
    enterpriseIdentifier: shared("enterpriseIdentifier"),
    enterpriseId: shared("enterpriseIdentifier"),
    hsid: shared("hsid"),
    metadata: Object.fromEntries(own.map(({ kind, value }) => [kind.slice(METADATA_KIND.length), value])),
  };
}

export function customerView(customer: Customer & Holder, merchantId: string): CustomerView {
  const { guest, name, email, phone, zip5, createdAt } = customer;
  return { ...identityView(customer, merchantId), guest, name, email, phone, zip5, createdAt: createdAt.toISOString() };
}
