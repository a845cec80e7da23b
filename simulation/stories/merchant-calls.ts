import { WEB_CONSENT } from "@/testing/merchant-client";
import { followUp } from "./aftermath";
import { CARDS, postImpatiently, savedShares, type Scene, type SeenPayment } from "./scene";

const ACCOUNTS = {
  success: 10,
  insufficientFunds: 3,
  accountClosed: 1,
  dispute: 2,
  processing: 1,
  failMicrodeposits: 1,
};

/** `describe` is asked again for each new attempt, which may use other cards. */
async function pay(scene: Scene, path: string, describe: (amount: number) => object): Promise<void> {
  const { merchantTransactionId, customer, dice } = scene;
  const amount = dice.between(500, 50_000);
  const attempt = async (): Promise<SeenPayment | undefined> => {
    const request = { merchantTransactionId, customer, amount, ...describe(amount) };
    if (dice.chance(0.05)) scene.later(() => postImpatiently(scene, path, request));
    return (await postImpatiently(scene, path, request)).data;
  };
  await followUp(scene, await attempt(), attempt);
}

function payWithSaved(scene: Scene, cards: number, flags: object = {}): Promise<void> {
  return pay(scene, "/v2/payments", (amount) => ({ ...flags, paymentAllocations: savedShares(scene, amount, cards) }));
}

function payWithToken(scene: Scene, token: () => string, more: object): Promise<void> {
  return pay(scene, "/v2/token/payments", (amount) => ({
    ...more,
    paymentAllocations: [{ amount, paymentMethod: { vendorPaymentMethodId: token() } }],
  }));
}

export const MERCHANT_STORIES = {
  single: (scene) => payWithSaved(scene, 1),
  split: (scene) => payWithSaved(scene, 2),
  held: (scene) => payWithSaved(scene, scene.dice.between(1, 2), { authorizeCard: true }),
  partial: (scene) =>
    pay(scene, "/v2/payments", (amount) => ({
      authorizeCard: true,
      partialAuthorization: true,
      paymentAllocations: savedShares(scene, amount, scene.dice.chance(0.2) ? 2 : 1, "debit_partialAuthorization"),
    })),
  guest: (scene) => payWithToken(scene, () => `pm_card_${scene.dice.weighted(CARDS)}`, { customer: undefined }),
  bank: (scene) =>
    payWithToken(scene, () => `pm_usBankAccount_${scene.dice.weighted(ACCOUNTS)}`, { consent: WEB_CONSENT }),
} satisfies Record<string, (scene: Scene) => Promise<void>>;
