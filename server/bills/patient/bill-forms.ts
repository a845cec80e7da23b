import { declineLimits } from "@/server/checkout/paying/decline-limits";
import { emailReceiptToBill } from "@/server/checkout/receipts/request-email";
import { paymentsToward } from "@/server/core/bills/queries";
import { possibleBirthDates } from "@/server/platform/birth-date";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { giveUseBack, isUsedUp, takeUse } from "@/server/platform/usage";
import { openBillSession } from "../open-session";
import { readPartPayment } from "./amount";
import { writeCookie } from "./cookies";
import { answerForm, type Destination, refuse, type Submitted } from "./form-replies";
import { birthDateLimits, checkoutLimits, clientNetwork } from "./limits";
import { BILL_TEXTS } from "./texts";
import { offerOf } from "./view";
import { billPath, type Visit, visitOf } from "./visit";
import { wayBackTo } from "./way-back";

/** What a form changes about the way back to the bill's page. */
type Form = (ctx: Context, visit: Visit, form: Submitted) => Promise<Partial<Destination>>;

/** A wrong date, one that cannot be read and one that comes after too many tries all get the same answer. */
const confirmBirthDate: Form = async (ctx, { bill, details, path }, { headers, field }) => {
  const typed = field("dateOfBirth");
  const days = possibleBirthDates(typed);
  const limits = birthDateLimits(bill.id, clientNetwork(ctx, headers));
  const isTried = days.length > 0 && (await takeUse(ctx, limits));
  const confirmed = isTried && days.find((day) => day === details.dateOfBirth);
  if (!confirmed) return { notice: "birth-date", cookies: [writeCookie(ctx, "typed", path, typed)] };
  await giveUseBack(ctx, limits);
  return { cookies: [writeCookie(ctx, "birthDate", path, confirmed), writeCookie(ctx, "typed", path, null)] };
};

const hideDetails: Form = async (ctx, { path }) => ({
  cookies: [writeCookie(ctx, "birthDate", path, null), writeCookie(ctx, "checkout", path, null)],
});

const pay: Form = async (ctx, visit, { headers, language, field }) => {
  const { bill, path, isVerified } = visit;
  const stay = { unseen: !isVerified };
  const isPart = field("choice") === "part";
  const offer = offerOf(ctx, visit);
  // "The full balance" means the figure that stood beside those words.
  if (field("balance") !== String(bill.balance) && !(isPart && offer)) return { ...stay, notice: "balance-changed" };
  if (!offer) return stay;
  const amount = isPart
    ? readPartPayment(BILL_TEXTS[language], field("amount"), bill.balance, offer)
    : { cents: bill.balance };
  if (amount.error !== undefined)
    return { ...stay, notice: "amount", cookies: [writeCookie(ctx, "typed", path, field("amount"))] };

  const network = clientNetwork(ctx, headers);
  if ((await isUsedUp(ctx, declineLimits(bill.id, network))) || !(await takeUse(ctx, checkoutLimits(bill.id, network))))
    return { ...stay, notice: "too-many-tries" };
  const back = wayBackTo(ctx, visit.token, { language, ...stay });
  try {
    const payer = { kind: "PATIENT", gaveDateOfBirth: isVerified, language, returnUrl: back.url } as const;
    const { id } = await openBillSession(ctx, bill, payer, amount.cents);
    await ctx.db.checkoutSession.updateMany({ where: { id }, data: { openedFrom: network } });
    const cookies = [back.cookie, writeCookie(ctx, "checkout", path, id)];
    return { path: `/checkout/${id}`, language: undefined, cookies };
  } catch (error) {
    if (error instanceof Problem && error.status < 500) return { ...stay, notice: "cannot-pay" };
    throw error;
  }
};

const emailReceipt: Form = async (ctx, { bill, isVerified }, { language, field }) => {
  const stay = { unseen: !isVerified };
  const payment = (await paymentsToward(ctx, [bill])).find(({ id }) => id === field("payment"));
  if (!payment) return stay;
  try {
    const isQueued = (await emailReceiptToBill(ctx, payment, language)) === "QUEUED";
    return { ...stay, notice: isQueued ? "receipt-sent" : "receipt-used-up", fragment: "payments" };
  } catch (error) {
    // The page was out of date, and now shows what there is.
    if (error instanceof Problem && error.status < 500) return stay;
    throw error;
  }
};

export const BILL_FORMS = { "birth-date": confirmBirthDate, hide: hideDetails, pay, receipt: emailReceipt };

export async function submitBillForm(ctx: Context, token: string, name: string, request: Request): Promise<Response> {
  const handle = new Map(Object.entries(BILL_FORMS)).get(name);
  if (!handle) return refuse(404, "There is no such form.");
  const path = billPath(encodeURIComponent(token));
  return answerForm(ctx, request, path, async (form) => {
    const visit = await visitOf(ctx, token, form.headers);
    return { path, language: form.language, ...(visit && (await handle(ctx, visit, form))) };
  });
}
