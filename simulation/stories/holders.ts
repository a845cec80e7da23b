import { post, savedCardAllocations, sendWithRetries, type SessionRequest, type StoryContext } from "./story-context";
import { approveChallenge, goThrough, look, press, pressPay, type Tab } from "./tab";

/** Several people, or several visits, and one bill. The merchant never cancels these, so each must stay payable. */

function newBill(story: StoryContext): SessionRequest {
  const { random, customer, merchantTransactionId } = story;
  const holds = random.chance(0.4);
  const amount = random.between(500, 50_000);
  const payment = { merchantTransactionId, amount, authorizeCard: holds, partialAuthorization: holds };
  const request = { customer, payment, config: { modes: ["PAYMENT_WITH_WALLET"] } };
  story.comeBackAtLast(request);
  return request;
}

async function openTab(story: StoryContext, request: object): Promise<Tab | undefined> {
  const sessionId: string | undefined = (await post(story, "/v2/sessions", request)).data?.checkoutSessionId;
  return sessionId ? { story, sessionId } : undefined;
}

async function visit(story: StoryContext, request: SessionRequest): Promise<void> {
  const tab = await openTab(story, request);
  if (tab) await goThrough(tab, 3);
}

/** The second tab has the same session, or a new one that the merchant opens while the first is paying. */
async function twoTabs(story: StoryContext): Promise<void> {
  const request = newBill(story);
  const tab = await openTab(story, request);
  if (tab) await Promise.all([goThrough(tab, 3), story.random.chance(0.5) ? goThrough(tab, 3) : visit(story, request)]);
}

export async function followNewLink(agent: Tab): Promise<void> {
  const { story, sessionId } = agent;
  await press(agent, "links.send", { mode: "EMAIL_TO_PAY", recipient: "patient@example.com", language: "en" });
  const { data } = await sendWithRetries(story, () => story.merchant.get(`/v2/sessions/${sessionId}`));
  if (data?.childSession) await goThrough({ story, sessionId: data.childSession.checkoutSessionId }, 3);
}

/** While the patient is on the link, the agent takes a card too, sends another link, or cancels one or both. */
async function agentAndLink(story: StoryContext): Promise<void> {
  const agent = { userId: story.merchantTransactionId, isAccessVerified: true };
  const tab = await openTab(story, { ...newBill(story), agent });
  if (!tab) return;
  const moves = {
    wait: async () => {},
    pay: () => goThrough(tab, 2),
    sendAnother: () => followNewLink(tab),
    cancelLink: () => press(tab, "links.cancel"),
    cancel: () => press(tab, "cancel"),
  };
  const move = moves[story.random.weighted({ wait: 2, pay: 3, sendAnother: 2, cancelLink: 1, cancel: 1 })];
  // Each look takes about as long as one of the patient's steps, so the move lands on any of them.
  const watchThenMove = async (): Promise<void> => {
    for (let looks = story.random.between(1, 8); looks > 0; looks--) await look(tab);
    await move();
  };
  await Promise.all([followNewLink(tab), watchThenMove()]);
  if (story.random.chance(0.5)) await goThrough(tab, 2);
}

/** The merchant charges a saved card under the same `merchantTransactionId` while the checkout is open. */
async function holderAndMerchant(story: StoryContext): Promise<void> {
  const request = newBill(story);
  const tab = await openTab(story, request);
  if (!tab) return;
  const { customer, payment } = request;
  const charge = (): Promise<unknown> => {
    const paymentAllocations = savedCardAllocations(story, payment.amount, 1);
    return post(story, "/v2/payments", { ...payment, customer, paymentAllocations });
  };
  await Promise.all([charge(), story.random.chance(0.3) ? press(tab, "cancel") : goThrough(tab, 2)]);
  await Promise.all([story.random.chance(0.5) && charge(), goThrough(tab, 2)]);
}

/** The patient leaves a challenge or a partial approval, comes back now or later, and may yet answer the old challenge. */
async function walkAway(story: StoryContext): Promise<void> {
  const { random } = story;
  const request = newBill(story);
  const tab = await openTab(story, request);
  const first = tab && (await look(tab));
  if (!tab || !first) return;
  await pressPay(tab, first, random.chance(0.7) ? "authenticationRequired" : "debit_partialAuthorization");
  const left = await look(tab);
  if (random.chance(0.4)) await press(tab, "cancel");
  const comeBack = (): Promise<unknown> =>
    Promise.all([visit(story, request), random.chance(0.5) && approveChallenge(tab, left)]);
  if (random.chance(0.6)) await comeBack();
  else story.later(comeBack);
}

export const HOLDER_STORIES = { twoTabs, agentAndLink, holderAndMerchant, walkAway };
