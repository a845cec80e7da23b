import { openBillSession } from "@/server/bills/open-session";
import { findBillByToken } from "@/server/core/bills/link";
import { Problem } from "@/server/platform/problems";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { unlessUnavailable } from "./admin";
import { followNewLink } from "./holders";
import { type PaymentReply, post, sendWithRetries, type StoryContext } from "./story-context";
import { goThrough, look, press, type Tab } from "./tab";

/** A patient, their spouse and an agent pay one bill at once, while the clinic changes its total and the bank takes debits back. */

const ACCOUNTS = { dispute: 3, insufficientFunds: 1, success: 1 };

interface Statement extends StoryContext {
  id: string;
  token: string;
  /** What the clinic last sent. Its metadata tells the auditor what it sent before. */
  sent: { reference: string; amount: number; metadata: { highest?: string; lowered?: "yes" } };
}

/** So large that any two of them seldom fit. Undefined is the whole balance. */
function anyPart({ random, sent }: Statement): number | undefined {
  return random.chance(0.7) ? Math.ceil((sent.amount * random.between(25, 75)) / 100) : undefined;
}

async function openFromLink(story: Statement): Promise<Tab | undefined> {
  const { ctx } = story.gateway;
  const open = async (): Promise<Tab | undefined> => {
    const bill = await findBillByToken(ctx, story.token);
    if (!bill) return undefined;
    const { id } = await openBillSession(ctx, bill, { kind: "PATIENT", gaveDateOfBirth: true }, anyPart(story));
    return { story, sessionId: id };
  };
  return unlessUnavailable(open()).catch((error: unknown) =>
    error instanceof Problem ? undefined : Promise.reject(error),
  );
}

async function payByDebit(tab: Tab): Promise<void> {
  const { story, sessionId } = tab;
  const amount = (await look(tab))?.bill?.amount;
  const paymentMethod = { vendorPaymentMethodId: `pm_usBankAccount_${story.random.weighted(ACCOUNTS)}` };
  const request = { paymentAllocations: [{ amount, paymentMethod }], consent: WEB_CONSENT };
  const holder = story.merchant.holderOf(sessionId);
  if (amount) await sendWithRetries(story, () => holder.post("/v2/payments", request, { Prefer: "wait=3" }));
}

/** The HSA card pays all that the screen says it may, and another card the rest. */
async function payWithHsaCard(tab: Tab): Promise<void> {
  const view = await look(tab);
  if (!view?.bill) return;
  const { amount, healthcare } = view.bill;
  const share = (cents: number, card: string, healthcareCard: boolean): object[] =>
    cents > 0 ? [{ amount: cents, method: { paymentMethod: { vendorPaymentMethodId: card } }, healthcareCard }] : [];
  const eligible = healthcare?.qualified ?? amount;
  const card = tab.story.random.pick(["pm_card_debit_visaHsaProductCode", "pm_card_debit_partialAuthorization"]);
  const shares = [...share(eligible, card, true), ...share(amount - eligible, "pm_card_mastercard", false)];
  await press(tab, "pay", { shares, attemptsSeen: view.attemptsSeen });
}

async function payAtHome(story: Statement): Promise<void> {
  const tab = await openFromLink(story);
  if (!tab) return;
  const way = story.random.weighted({ debit: 2, hsa: 2, card: 1 });
  if (way !== "card") await (way === "debit" ? payByDebit(tab) : payWithHsaCard(tab));
  await goThrough(tab, 2);
}

async function payByPhone(story: Statement): Promise<void> {
  const agent = { userId: story.merchantTransactionId, isAccessVerified: true };
  const { data } = await post(story, `/v2/bills/${story.id}/sessions`, { amount: anyPart(story), agent });
  const tab = data?.checkoutSessionId && { story, sessionId: data.checkoutSessionId };
  if (tab) await (story.random.chance(0.3) ? followNewLink(tab) : goThrough(tab, 2));
}

const read = async (story: Statement): Promise<{ payments: PaymentReply[] } | undefined> =>
  (await sendWithRetries(story, () => story.merchant.get(`/v2/bills/${story.id}`))).data;

async function changeTotal(story: Statement): Promise<void> {
  const { random, sent } = story;
  // Each read takes about as long as one of a payer's steps, so the change lands on any of them.
  for (let reads = random.between(0, 4); reads > 0; reads--) await read(story);
  const amount = Math.ceil((sent.amount * random.pick([60, 100, 100, 130])) / 100);
  const highest = String(Math.max(amount, Number(sent.metadata.highest)));
  const metadata = { ...sent.metadata, highest, ...(amount < sent.amount && { lowered: "yes" as const }) };
  story.sent = { ...sent, amount, metadata };
  await post(story, "/v2/bills", story.sent);
}

async function refundSome(story: Statement): Promise<void> {
  const paid = (await read(story))?.payments.find(({ status }) => status === "COMPLETED");
  if (!paid || story.random.chance(0.5)) return;
  const refund = { paymentId: paid.id, amount: story.random.between(1, paid.amount) };
  await post(story, "/v2/refunds", { ...refund, merchantTransactionId: `${story.merchantTransactionId}-refund` });
}

/** Next month's file states a balance, or the clinic gives the bill up. After a balance there is no highest total. */
const ENDINGS = {
  restate: (story: Statement) =>
    post(story, "/v2/bills", { ...story.sent, asOf: story.gateway.ctx.clock.now(), metadata: { lowered: "yes" } }),
  void: (story: Statement) => post(story, `/v2/bills/${story.id}/void`, {}),
  resend: changeTotal,
};

export async function sharedBill(context: StoryContext): Promise<void> {
  const { random, customer, merchantTransactionId: reference } = context;
  const amount = random.between(2000, 50_000);
  const sent = { reference, amount, metadata: { highest: String(amount) } };
  const eligibleAmount = Math.ceil((amount * random.between(20, 60)) / 100);
  const { data } = await post(context, "/v2/bills", { ...sent, customer, eligibleAmount });
  if (!data?.payUrl) return;
  const story: Statement = { ...context, id: data.id, token: data.payUrl.split("/").at(-1), sent };
  await Promise.all([payAtHome(story), payAtHome(story), payByPhone(story), changeTotal(story)]);
  await refundSome(story);
  story.later(() =>
    Promise.all([payAtHome(story), ENDINGS[random.weighted({ restate: 1, void: 1, resend: 3 })](story)]),
  );
}
