import { saveBill } from "@/server/bills/save";
import { voidBill } from "@/server/bills/void";
import { billIdOf, newTransactionId } from "@/server/core/bills/ids";
import { linkOf } from "@/server/core/bills/link";
import type { PatientBillRequest } from "@/server/core/bills/requests";
import { billDetailsOf } from "@/server/core/bills/terms";
import { customerById } from "@/server/core/customers/customers";
import type { Merchant } from "@/server/core/merchants/merchants";
import { addDays, dayOf } from "@/server/platform/calendar";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { backDated, demoCaller, pay, type SeedContext } from "./pay";

/** A bill is due this long after it is made. */
const TERM_DAYS = 21;
/** The bill whose link `npm start` prints. */
const SHOWN_REFERENCE = "INV-2061";

type Patient = SeedContext["payer"]["customer"];

interface DemoBill extends Omit<PatientBillRequest, "dueDate"> {
  customer: Patient;
  daysOld: number;
  paid?: { amount: number; token: string; daysAgo: number };
  isVoid?: boolean;
}

function patient(name: string, dateOfBirth: string, more: Partial<Patient> = {}): Patient {
  const mailbox = name.normalize("NFD").replace(/\p{M}/gu, "").replace(" ", ".").toLowerCase();
  return { name, dateOfBirth, email: `${mailbox}@example.com`, ...more };
}

const NORA = patient("Nora Ellison", "1984-03-12", { hsid: "demo-nora-ellison" });
const phone = (number: string): Partial<Patient> => ({ phoneNumber: { number } });

const BILLS: DemoBill[] = [
  {
    reference: SHOWN_REFERENCE,
    customer: NORA,
    daysOld: 2,
    amount: 24_000,
    description: "Travel clinic visit",
    lineItems: [
      { id: "1", description: "Travel health consultation", category: "MEDICAL", amount: 9000 },
      { id: "2", description: "Typhoid vaccine", category: "PRESCRIPTION", amount: 11_000 },
      { id: "3", description: "Water filter", category: "OTHER", amount: 4000 },
    ],
  },
  {
    reference: "INV-2054",
    customer: patient("Tomás Herrera", "1969-11-02", phone("6125550164")),
    daysOld: 9,
    amount: 31_500,
    description: "Nebulizador y accesorios",
    preferredLanguage: "es",
    textConsent: true,
    minimumPayment: 2500,
    paid: { amount: 10_000, token: "pm_card_mastercard", daysAgo: 1 },
  },
  {
    reference: "INV-2049",
    customer: patient("Paul Nakamura", "1977-06-30"),
    daysOld: 12,
    amount: 18_250,
    description: "Knee brace",
    paid: { amount: 18_250, token: "pm_usBankAccount_processing", daysAgo: 1 },
  },
  {
    reference: "INV-2043",
    customer: patient("Irene Vasquez", "1991-01-19"),
    daysOld: 16,
    amount: 6400,
    description: "Prescription refill",
    paid: { amount: 6400, token: "pm_card_visa", daysAgo: 1 },
  },
  { reference: "INV-2038", customer: patient("Gordon Pike", "1958-08-08"), daysOld: 20, amount: 12_000, isVoid: true },
  { reference: "INV-2017", customer: NORA, daysOld: 35, amount: 4575, description: "Prescription refill" },
  { reference: "INV-1982", customer: patient("Leah Sandoval", "2001-04-23"), daysOld: 66, amount: 15_800 },
  {
    reference: "INV-1940",
    customer: patient("Otis Brandt", "1946-12-05", { email: undefined, ...phone("6125550187") }),
    daysOld: 97,
    amount: 8900,
  },
  {
    reference: "INV-1876",
    customer: patient("Vera Lindgren", "1939-09-14", { email: undefined }),
    daysOld: 140,
    amount: 52_000,
    description: "Wheelchair rental",
  },
];

async function seedBill(
  real: Context,
  merchant: Merchant,
  { daysOld, paid, isVoid, ...terms }: DemoBill,
): Promise<void> {
  const daysBack = (days: number): ReturnType<typeof backDated> =>
    backDated(real, addMs(real.clock.now(), -days * DAY_MS));
  const { ctx } = daysBack(daysOld);
  const caller = demoCaller(merchant);
  const dueDate = addDays(dayOf(ctx.settings.timeZone, ctx.clock.now()), TERM_DAYS);
  const stored = await ctx.db.patientBill.findUnique({ where: { id: billIdOf(merchant.id, terms.reference) } });
  const bill = stored ?? (await saveBill(ctx, caller, { ...terms, dueDate })).bill;
  if (isVoid) await voidBill(daysBack(daysOld - 1).ctx, merchant.id, bill.id);
  if (!paid || (await ctx.db.payment.count({ where: { billId: bill.id } }))) return;
  const planned: SeedContext["planned"] = {
    ...paid,
    merchantTransactionId: newTransactionId(bill.id),
    scenario: "sale",
    ordinal: 1,
    minuteOfDay: 0,
    description: "",
    category: "MEDICAL",
    channel: "WEBFORM",
  };
  const payer: SeedContext["payer"] = { customer: terms.customer, cards: ["", ""], payments: [planned] };
  const customer = await customerById(ctx, bill.customerId);
  const seed = { ...daysBack(paid.daysAgo), caller, payer, customer, planned, wallet: [] };
  await pay(seed, [{ vendorPaymentMethodId: paid.token }], { description: undefined, metadata: undefined });
}

/** Bills of each age, in each state that needs nobody's attention. Those that exist are left as they are. */
export async function seedDemoBills(ctx: Context, merchant: Merchant): Promise<void> {
  await Promise.all(BILLS.map((bill) => seedBill(ctx, merchant, bill)));
}

export interface ShownBill {
  payUrl: string;
  /** YYYY-MM-DD. */
  dateOfBirth: string | null;
}

/** Null once someone has voided it, and in a data folder from before there were bills. */
export async function shownDemoBill(ctx: Context, merchantId: string): Promise<ShownBill | null> {
  const bill = await ctx.db.patientBill.findUnique({ where: { id: billIdOf(merchantId, SHOWN_REFERENCE) } });
  const link = bill && linkOf(ctx, bill);
  return link && { payUrl: link.payUrl, dateOfBirth: billDetailsOf(ctx, bill).dateOfBirth };
}
