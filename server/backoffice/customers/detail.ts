import type { Customer, CustomerIdentifier, Prisma } from "@/prisma/generated/client";
import { identifiersVisibleTo, visibleTo } from "@/server/core/customers/identify";
import { merchantById } from "@/server/core/merchants/merchants";
import { needsCardholder } from "@/server/core/wallet/blocks";
import { walletOf } from "@/server/core/wallet/methods";
import { type MethodStatus, type PaymentMethod, statusOf } from "@/server/core/wallet/model";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import type { Scope } from "@/server/staff/scope";
import { type AcceptedPair, acceptedPairsOf, identifierView, type IdentifierView } from "../identity/identifiers";
import { methodLabel, type MethodLabel } from "../lists/customer-and-method";
import { creditTerms, type CreditTerms } from "./credit-terms";

type WalletEntry = MethodLabel & { status: MethodStatus; needsCardholder: boolean } & Pick<
    PaymentMethod,
    "id" | "nickname" | "bankName" | "expiryMonth" | "expiryYear" | "isDefault" | "healthcareCard" | "manufacturerCard"
  >;

export interface CustomerDetail extends Pick<
  Customer,
  "id" | "name" | "email" | "phone" | "zip5" | "guest" | "processorCustomerId" | "createdAt" | "anonymizedAt"
> {
  identifiers: IdentifierView[];
  acceptedPairs: AcceptedPair[];
  wallet: WalletEntry[];
  credit: CreditTerms;
}

function walletEntry(method: PaymentMethod, now: Date): WalletEntry {
  const { id, nickname, bankName, expiryMonth, expiryYear, isDefault, healthcareCard, manufacturerCard } = method;
  return {
    ...methodLabel(method),
    status: statusOf(method, now),
    needsCardholder: needsCardholder(method),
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
    identifiers: await Promise.all(identifiers.map((identifier) => identifierView(ctx, scope, identifier))),
    acceptedPairs: await acceptedPairsOf(ctx, scope, id),
    anonymizedAt: customer.anonymizedAt,
    wallet,
    credit: await creditTerms(ctx, scope, customer),
  };
}

/** A customer whom this member of staff may see, with the identifiers of their own merchant and its group only. */
export async function allowedCustomer(
  ctx: Context,
  { allowed }: Scope,
  id: string,
): Promise<Customer & { identifiers: CustomerIdentifier[] }> {
  const merchant = allowed.merchantId ? await merchantById(ctx, allowed.merchantId) : undefined;
  const identifiers = {
    where: merchant && identifiersVisibleTo(merchant),
    orderBy: [{ kind: "asc" }, { createdAt: { sort: "asc", nulls: "first" } }],
  } satisfies Prisma.Customer$identifiersArgs;
  return orNotFound(
    await ctx.db.customer.findFirst({ where: { id, ...(merchant && visibleTo(merchant)) }, include: { identifiers } }),
    "customer",
  );
}
