import type { Customer, CustomerIdentifier } from "@/prisma/generated/client";
import { findCustomer } from "@/server/core/customers/identify";
import { identifierValue } from "@/server/core/customers/match";
import type { CustomerRequest } from "@/server/core/customers/requests";
import { type Merchant, merchantById } from "@/server/core/merchants/merchants";
import { walletOf } from "@/server/core/wallet/methods";
import { statusOf } from "@/server/core/wallet/model";
import type { Context } from "@/server/platform/context";
import type { Scope } from "@/server/staff/scope";

type Identified = Customer & { identifiers: CustomerIdentifier[] };

export interface CreditTerms {
  /** Who pays the credit: the merchant in view if it knows the customer, or else the one that created them. */
  merchantId: string;
  merchantName: string;
  limit: number;
  cardIds: string[];
  /** The customer's identifiers, as that merchant would send them to the API. */
  customer: CustomerRequest;
  whyNot: string | null;
}

function customerRequestFor(merchant: Merchant, customer: Identified): CustomerRequest {
  const valueOf = (scopeId: string, kind: string): string | undefined => identifierValue(customer, { scopeId, kind });
  const pairs = merchant.customerMetadataKeys.map((key) => [key, valueOf(merchant.id, `metadata.${key}`) ?? ""]);
  return {
    enterpriseIdentifier: valueOf(merchant.groupId, "enterpriseIdentifier"),
    hsid: valueOf(merchant.groupId, "hsid"),
    metadata: Object.fromEntries(pairs),
  };
}

export async function creditTerms(ctx: Context, scope: Scope, known: Identified): Promise<CreditTerms> {
  const inView = await merchantById(ctx, scope.merchantId ?? known.merchantId);
  const merchant =
    known.shared && inView.groupId === known.groupId ? inView : await merchantById(ctx, known.merchantId);
  const now = ctx.clock.now();
  const cards = (await walletOf(ctx, known.id)).filter(
    (method) => method.type === "CARD" && statusOf(method, now) === "ACTIVE",
  );
  const customer = customerRequestFor(merchant, known);
  const checks: [boolean, string][] = [
    [
      !ctx.processor.capabilities.credits,
      "The processor can’t credit a card without a payment. Refund a payment instead",
    ],
    [merchant.creditLimit === 0, `Credits are turned off for ${merchant.name}`],
    [cards.length === 0, "A credit needs an active saved card, and this customer has none"],
    [
      (await findCustomer(ctx, merchant, customer))?.id !== known.id,
      `${merchant.name} no longer identifies this customer`,
    ],
  ];
  const whyNot = checks.find(([fails]) => fails)?.[1] ?? null;
  return {
    merchantId: merchant.id,
    merchantName: merchant.name,
    limit: merchant.creditLimit,
    cardIds: cards.map(({ id }) => id),
    customer,
    whyNot,
  };
}
