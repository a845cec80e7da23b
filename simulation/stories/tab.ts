import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { answerAtBank, callAsHolder } from "@/testing/holder";
import type { Card, StoryContext } from "./story-context";

/** A browser tab with a checkout in it, which calls the checkout's procedures over HTTP. */
export interface Tab {
  story: StoryContext;
  sessionId: string;
}

const TYPED_CARDS = { visa: 4, chargeCustomerFail: 2, authenticationRequired: 4, debit_partialAuthorization: 2 };

/** A holder who is refused sees a message, and so does one who meets an outage. Anything else is a bug. */
export async function press<Data>({ story, sessionId }: Tab, path: string, input?: object): Promise<Data | undefined> {
  const { status, data, text } = await callAsHolder(story.gateway.ctx, sessionId, path, input);
  if (status === 400 || status === 500) throw new Error(`${path} answered ${text}`);
  return data;
}

export const look = (tab: Tab): Promise<CheckoutView | undefined> => press(tab, "view");

const typed = (card: Card): object => ({ paymentMethod: { vendorPaymentMethodId: `pm_card_${card}` } });

export function pressPay(tab: Tab, { bill, attemptsSeen }: CheckoutView, card: Card): Promise<unknown> {
  return press(tab, "pay", { shares: [{ amount: bill?.amount, method: typed(card) }], attemptsSeen });
}

/** The bank is asked whatever has become of the session meanwhile. */
export async function approveChallenge(tab: Tab, view: CheckoutView | undefined): Promise<void> {
  const clientSecret = view?.payment?.nextAction?.clientSecret;
  if (!clientSecret) return;
  await answerAtBank(tab.story.gateway.sandbox.url, clientSecret, "approve");
  await press(tab, "resume", { giveUp: false });
}

function answerScreen(tab: Tab, view: CheckoutView): Promise<unknown> {
  const { random } = tab.story;
  const card = random.weighted(TYPED_CARDS);
  if (view.step === "CHOOSE") return pressPay(tab, view, card);
  if (view.step === "AUTHENTICATE")
    return random.chance(0.7) ? approveChallenge(tab, view) : press(tab, "resume", { giveUp: true });
  if (view.step === "PARTIAL_APPROVAL" && random.chance(0.7))
    return press(tab, "payRest", { method: typed(card), attemptsSeen: view.attemptsSeen });
  return press(tab, view.step === "PARTIAL_APPROVAL" ? "acceptPartial" : "keepAlive");
}

/** Goes through at most `screens` screens, and now and then presses Cancel while an answer is on its way. */
export async function goThrough(tab: Tab, screens: number): Promise<void> {
  for (let left = screens; left > 0; left--) {
    const view = await look(tab);
    if (!view || view.step === "ENDED") return;
    await Promise.all([answerScreen(tab, view), tab.story.random.chance(0.15) && press(tab, "cancel")]);
  }
}
