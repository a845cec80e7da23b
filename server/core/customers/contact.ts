import type { Customer } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { readEmailAddress } from "@/server/platform/email-address";
import { trimPasted } from "@/server/platform/pasted-text";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { readDay } from "@/server/platform/typed-day";
import { decrypt, encrypt } from "@/server/platform/encryption";
import type { CustomerRequest } from "./requests";

/** What a merchant or its staff have said about a customer. */
export type Contact = Pick<Customer, "name" | "email" | "phone" | "zip5" | "sealedDetails">;

/** The date of birth and the last four of the SSN, where they were given. */
export function detailsOf(ctx: Context, sealed: string | null | undefined): object {
  return sealed ? JSON.parse(decrypt(ctx, "customer details", sealed)) : {};
}

function nameOf({ name, firstName, lastName }: CustomerRequest, stored?: Contact): string | undefined {
  const parts = [firstName, lastName].map((part) => trimPasted(part ?? "")).filter(Boolean);
  // The name is stored whole, so half of one would lose the other half.
  const wouldShorten = parts.length === 1 && /\s/.test(stored?.name ?? "");
  return trimPasted(name ?? "") || (wouldShorten ? undefined : parts.join(" ") || undefined);
}

/** An address or number that cannot be reached is kept for searches, but never in place of one that can. */
function preferReachable(
  read: (typed: string) => string | null,
  given: { reachable: string | null; asSent: string },
  stored: string | null | undefined,
): string | undefined {
  return given.reachable ?? (stored && read(stored) ? undefined : given.asSent);
}

function emailOf({ email }: CustomerRequest, stored?: Contact): string | undefined {
  if (!email) return undefined;
  return preferReachable(readEmailAddress, { reachable: readEmailAddress(email), asSent: email.trim() }, stored?.email);
}

function phoneOf({ phoneNumber }: CustomerRequest, stored?: Contact): string | undefined {
  const { countryCode = "1", number } = phoneNumber ?? {};
  if (!number || !/\p{Nd}/u.test(number)) return undefined;
  const asSent = `+${(countryCode + number).replace(/\D/g, "")}`;
  return preferReachable(readPhoneNumber, { reachable: readPhoneNumber(number, countryCode), asSent }, stored?.phone);
}

/** A field that is undefined leaves what is stored as it is. */
export function contactOf(
  request: CustomerRequest = {},
  stored?: Contact,
): Record<"name" | "email" | "phone" | "zip5", string | undefined> {
  return {
    name: nameOf(request, stored),
    email: emailOf(request, stored),
    phone: phoneOf(request, stored),
    zip5: request.zip5,
  };
}

function sealedDetailsOf(ctx: Context, request: CustomerRequest, stored?: Contact): string | undefined {
  // Merchants' systems send dates such as 1970-31-12. That is no reason to refuse a payment.
  const dateOfBirth = readDay(request.dateOfBirth ?? "");
  const { ssnLastFour } = request;
  if (!dateOfBirth && !ssnLastFour) return undefined;
  const earlier = detailsOf(ctx, stored?.sealedDetails);
  const details = JSON.stringify({
    ...earlier,
    ...(dateOfBirth && { dateOfBirth }),
    ...(ssnLastFour && { ssnLastFour }),
  });
  return details === JSON.stringify(earlier) ? undefined : encrypt(ctx, "customer details", details);
}

/** The columns that a request changes. */
export function contactChanges(ctx: Context, request: CustomerRequest = {}, stored?: Contact): Partial<Contact> {
  const given = { ...contactOf(request, stored), sealedDetails: sealedDetailsOf(ctx, request, stored) };
  return Object.fromEntries(
    Object.entries(given).filter(
      ([column, value]) => value !== undefined && value !== stored?.[column as keyof Contact],
    ),
  );
}

/** Stores what a merchant's request newly says about a customer. If it says nothing new, no statement is run. */
export async function refreshContact(
  ctx: Context,
  customer: Contact & { id: string },
  request: CustomerRequest | undefined,
): Promise<void> {
  const data = contactChanges(ctx, request, customer);
  if (Object.keys(data).length === 0) return;
  await ctx.db.customer.updateMany({ where: { id: customer.id, anonymizedAt: null, mergedIntoId: null }, data });
}

/**
 * The survivor gains the details that it lacks. The merged customer's own are sealed away in its row, where an export
 * finds them and no search does.
 */
export function contactAfterMerge(
  ctx: Context,
  local: Contact,
  survivor: Contact,
): Record<"local" | "survivor", Partial<Contact>> {
  const seal = (details: object): string => encrypt(ctx, "customer details", JSON.stringify(details));
  const { name, email, phone, zip5 } = local;
  const contact = { name, email, phone, zip5 };
  const details = detailsOf(ctx, local.sealedDetails);
  const lacking = Object.entries(contact).filter(([column, value]) => value && !survivor[column as keyof Contact]);
  return {
    local: { name: null, email: null, phone: null, zip5: null, sealedDetails: seal({ ...contact, ...details }) },
    survivor: {
      ...Object.fromEntries(lacking),
      ...(local.sealedDetails && { sealedDetails: seal({ ...details, ...detailsOf(ctx, survivor.sealedDetails) }) }),
    },
  };
}
