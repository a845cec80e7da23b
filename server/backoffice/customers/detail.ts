import type { Customer, CustomerIdentifier, Prisma } from "@/prisma/generated/client";
import { identifiersVisibleTo, visibleTo } from "@/server/core/customers/identify";
import { survivorOf } from "@/server/core/customers/survivors";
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
  /** The customers who became this one, of the merchants that the reader may see. */
  mergedFrom: Pick<Customer, "id" | "mergedAt">[];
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

export async function describeCustomer(ctx: Context, scope: Scope, askedId: string): Promise<CustomerDetail> {
  const customer = await allowedCustomer(ctx, scope, askedId);
  const { id, name, email, phone, zip5, guest, processorCustomerId, createdAt, identifiers } = customer;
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
    mergedFrom: await ctx.db.customer.findMany({
      where: { mergedIntoId: id, merchantId: scope.allowed.merchantId ?? undefined },
      select: { id: true, mergedAt: true },
      orderBy: { mergedAt: "asc" },
    }),
    anonymizedAt: customer.anonymizedAt,
    wallet,
    credit: await creditTerms(ctx, scope, customer),
  };
}

/**
 * A customer whom this member of staff may see, with the identifiers of their own merchant and its group only. The
 * id of one who was merged gives the survivor.
 */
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
    await ctx.db.customer.findFirst({
      where: { id: await survivorOf(ctx.db, id), ...(merchant && visibleTo(merchant)) },
      include: { identifiers },
    }),
    "customer",
  );
}
