import type { Customer, CustomerIdentifier } from "@/prisma/generated/client";
import { findCustomer, visibleTo } from "@/server/core/customers/identify";
import type { CustomerRequest } from "@/server/core/customers/requests";
import { type Merchant, merchantById } from "@/server/core/merchants/merchants";
import { walletOf } from "@/server/core/wallet/methods";
import { type MethodStatus, type PaymentMethod, statusOf } from "@/server/core/wallet/model";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import type { Scope } from "@/server/staff/scope";
import { methodLabel, type MethodLabel } from "../lists/customer-and-method";

type Identified = Customer & { identifiers: CustomerIdentifier[] };

export interface CreditTerms {
  /** Who pays the credit: the merchant in view if it knows the customer, or else the one that met them. */
  merchantId: string;
  merchantName: string;
  limit: number;
  cardIds: string[];
  /** As that merchant would name them to the API. */
  customer: CustomerRequest;
  whyNot: string | null;
}

function namedFor(merchant: Merchant, { identifiers }: Identified): CustomerRequest {
  const held = (scopeId: string, kind: string): string | undefined =>
    identifiers.find((each) => each.scopeId === scopeId && each.kind === kind)?.value;
  const pairs = merchant.customerMetadataKeys.map((key) => [key, held(merchant.id, `metadata.${key}`) ?? ""]);
  return {
    enterpriseIdentifier: held(merchant.groupId, "enterpriseIdentifier"),
    hsid: held(merchant.groupId, "hsid"),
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
  const customer = namedFor(merchant, known);
  const checks: [boolean, string][] = [
    [
      !ctx.processor.capabilities.credits,
      "The processor can’t credit a card without a payment. Refund a payment instead",
    ],
    [merchant.creditLimit === 0, `Credits are turned off for ${merchant.name}`],
    [cards.length === 0, "A credit needs an active saved card, and this customer has none"],
    [
      (await findCustomer(ctx.pool, merchant, customer))?.id !== known.id,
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

type WalletEntry = MethodLabel & { status: MethodStatus } & Pick<
    PaymentMethod,
    "id" | "nickname" | "bankName" | "expiryMonth" | "expiryYear" | "isDefault" | "healthcareCard" | "manufacturerCard"
  >;

export interface CustomerDetail extends Pick<
  Customer,
  "id" | "name" | "email" | "phone" | "zip5" | "guest" | "processorCustomerId" | "createdAt"
> {
  identifiers: CustomerIdentifier[];
  wallet: WalletEntry[];
  credit: CreditTerms;
}

function walletEntry(method: PaymentMethod, now: Date): WalletEntry {
  const { id, nickname, bankName, expiryMonth, expiryYear, isDefault, healthcareCard, manufacturerCard } = method;
  return {
    ...methodLabel(method),
    status: statusOf(method, now),
    id,
    nickname,
    bankName,
    expiryMonth,
    expiryYear,
    isDefault,
    healthcareCard,
    manufacturerCard,
  };
}

export async function describeCustomer(ctx: Context, scope: Scope, id: string): Promise<CustomerDetail> {
  const customer = await allowedCustomer(ctx, scope, id);
  const { name, email, phone, zip5, guest, processorCustomerId, createdAt, identifiers } = customer;
  const wallet = (await walletOf(ctx, id)).map((method) => walletEntry(method, ctx.clock.now()));
  return {
    id,
    name,
    email,
    phone,
    zip5,
    guest,
    processorCustomerId,
    createdAt,
    identifiers,
    wallet,
    credit: await creditTerms(ctx, scope, customer),
  };
}

/** With the identifiers of the asking merchant and its group only. */
export async function allowedCustomer(
  ctx: Context,
  { allowed }: Scope,
  id: string,
): Promise<Customer & { identifiers: CustomerIdentifier[] }> {
  const merchant = allowed.merchantId ? await merchantById(ctx, allowed.merchantId) : undefined;
  const identifiers = {
    where: merchant && { scopeId: { in: [merchant.id, merchant.groupId] } },
    orderBy: { kind: "asc" },
  } as const;
  return orNotFound(
    await ctx.db.customer.findFirst({ where: { id, ...(merchant && visibleTo(merchant)) }, include: { identifiers } }),
    "customer",
  );
}
