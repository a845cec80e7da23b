import { WEB_CONSENT } from "@/testing/merchant-client";
import { followUp } from "./follow-ups";
import { CARDS, postMaybeTwice, savedCardAllocations, type StoryContext, type PaymentReply } from "./story-context";

const ACCOUNTS = {
  success: 10,
  insufficientFunds: 3,
  accountClosed: 1,
  dispute: 2,
  processing: 1,
  failMicrodeposits: 1,
};

/** `describe` is asked again for each new attempt, which may use other cards. */
async function pay(story: StoryContext, path: string, describe: (amount: number) => object): Promise<void> {
  const { merchantTransactionId, customer, random } = story;
  const amount = random.between(500, 50_000);
  const attempt = async (): Promise<PaymentReply | undefined> => {
    const request = { merchantTransactionId, customer, amount, ...describe(amount) };
    if (random.chance(0.05)) story.later(() => postMaybeTwice(story, path, request));
    return (await postMaybeTwice(story, path, request)).data;
  };
  await followUp(story, await attempt(), attempt);
}

function payWithSaved(story: StoryContext, cards: number, flags: object = {}): Promise<void> {
  return pay(story, "/v2/payments", (amount) => ({
    ...flags,
    paymentAllocations: savedCardAllocations(story, amount, cards),
  }));
}

function payWithToken(story: StoryContext, token: () => string, more: object): Promise<void> {
  return pay(story, "/v2/token/payments", (amount) => ({
    ...more,
    paymentAllocations: [{ amount, paymentMethod: { vendorPaymentMethodId: token() } }],
  }));
}

export const MERCHANT_STORIES = {
  single: (story) => payWithSaved(story, 1),
  split: (story) => payWithSaved(story, 2),
  held: (story) => payWithSaved(story, story.random.between(1, 2), { authorizeCard: true }),
  partial: (story) =>
    pay(story, "/v2/payments", (amount) => ({
      authorizeCard: true,
      partialAuthorization: true,
      paymentAllocations: savedCardAllocations(
        story,
        amount,
        story.random.chance(0.2) ? 2 : 1,
        "debit_partialAuthorization",
      ),
    })),
  guest: (story) => payWithToken(story, () => `pm_card_${story.random.weighted(CARDS)}`, { customer: undefined }),
  bank: (story) =>
    payWithToken(story, () => `pm_usBankAccount_${story.random.weighted(ACCOUNTS)}`, { consent: WEB_CONSENT }),
} satisfies Record<string, (story: StoryContext) => Promise<void>>;
