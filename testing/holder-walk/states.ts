import { expect } from "vitest";
import { keyOf } from "@/server/backoffice/console/open-checkouts";
import { answerAtBank } from "../holder";
import { WEB_CONSENT } from "../merchant-client";
import { signedIn } from "../staff";
import type { Gateway } from "../start-gateway";
import { type Holder, HOLDERS, PAYERS, type Phase } from "./holders";
import { openScene, type Scene } from "./scene";

export interface State {
  holders: readonly Holder[];
  phase: Phase;
  status: string;
  /** The bill is held and not captured, and may be approved in part. */
  holds?: boolean;
  /** The agent's session comes from the merchant's API, as the console's never allows a partial approval. */
  byApi?: boolean;
  reach(scene: Scene): Promise<unknown>;
}

const DAY_SECONDS = 86_400;
const STAFFED: Holder[] = ["link", "agent"];

/** Leaves a 3-D Secure challenge waiting, and gives its client secret. An agent's is on their link. */
async function beginChallenge(scene: Scene): Promise<string> {
  if (scene.holder !== "wallet") {
    const payment = await scene.payIn(scene.linkId ?? scene.id, "own", "authenticationRequired");
    expect(payment.status).toBe("PENDING");
    return payment.nextAction.clientSecret;
  }
  const paymentMethod = scene.card("the session's own attempt", "authenticationRequired");
  const { setup } = await scene.step(scene.id, "addMethod", { paymentMethod });
  return scene.marks.plant("the session's own client secret", setup.nextAction.clientSecret);
}

async function payWithStolenCard(scene: Scene) {
  const { paymentAllocations } = await scene.payIn(scene.id, "own", "visa_chargeDeclinedStolenCard");
  const { declineCode, networkDeclineCode } = paymentAllocations[0].error.errorDetails;
  expect(declineCode).toBe("stolen_card");
  const network = networkDeclineCode && `"networkDeclineCode":"${networkDeclineCode}"`;
  for (const value of ["stolen", "Stolen", network]) scene.marks.plant("why a stolen card was declined", value);
}

async function complete(scene: Scene) {
  if (scene.holder === "wallet") return scene.step(scene.id, "finish");
  await payWithStolenCard(scene);
  return scene.payIn(scene.id, "own", "visa", { savePaymentMethod: scene.holder !== "guest" });
}

/** The session ends during a challenge, which is then approved too late. The patient comes back and pays in a new one. */
function endedPartWay(end: (scene: Scene) => Promise<unknown>) {
  return async (scene: Scene) => {
    const { gateway, holder, customerId } = scene;
    const clientSecret = await beginChallenge(scene);
    await end(scene);
    expect((await scene.step(scene.id, "view")).status).not.toBe("CREATED");
    await answerAtBank(gateway.sandbox.url, clientSecret, "approve");
    await scene.call("resume", { giveUp: false });
    expect(await gateway.ctx.db.paymentMethod.count({ where: { customerId } })).toBe(holder === "guest" ? 0 : 1);
    expect((await scene.payIn(await scene.newSession(), "other", "visa")).status).toBe("COMPLETED");
    const money = await gateway.sandbox.moneyOf(scene.bill.merchantTransactionId);
    expect(money).toEqual({ captured: scene.bill.amount, held: 0, refunded: 0 });
  };
}

async function completeAndCancelWithNote(scene: Scene) {
  await complete(scene);
  const paymentCancellationMessage = scene.mark("a staff note", "Forged");
  const paymentCancellationReason = scene.marks.plant("a staff note", "FRAUDULENT");
  const request = { paymentCancellationReason, paymentCancellationMessage };
  const { data } = await scene.gateway.merchant.post(`/v2/payments/${scene.paymentId}/cancel`, request);
  expect(data.status).toBe("CANCELLED");
}

async function payBehindItsBack(scene: Scene) {
  expect((await scene.payAsMerchant("visa")).status).toBe("COMPLETED");
}

async function cancel(scene: Scene) {
  await scene.step(scene.id, "cancel");
  if (scene.holder === "link")
    expect(await scene.step(scene.rootId, "view")).toMatchObject({ status: "CREATED", step: "CHOOSE" });
}

/** The merchant's debit waits for micro-deposits, so it could still be stopped. */
async function cancelBesideMerchantsDebit(scene: Scene) {
  const { gateway, bill, customer } = scene;
  const paymentMethod = { vendorPaymentMethodId: "pm_usBankAccount_failMicrodeposits" };
  const consent = { ...WEB_CONSENT, merchantConsentText: scene.mark("someone else's attempt", "Consent") };
  const paymentAllocations = [{ amount: bill.amount, paymentMethod }];
  await gateway.merchant.post("/v2/token/payments", { ...bill, customer, consent, paymentAllocations });
  await scene.call("cancel");
  expect(await scene.markAttempt("other")).toMatchObject({ status: "PENDING", attempt: 3 });
}

const managerOf = ({ ctx, merchant }: Gateway) => signedIn(ctx, "MANAGER", merchant.id);

/** A manager who is not the checkout's agent acts on it in the console. */
async function inConsole({ gateway, customerId }: Scene, path: string) {
  const [manager, { id }] = [
    await managerOf(gateway),
    await gateway.ctx.db.checkoutSession.findFirstOrThrow({ where: { customerId, status: "CREATED", parentId: null } }),
  ];
  await manager.call(path, { callerId: customerId, key: keyOf({ id }) });
}

async function completeAndVoid(scene: Scene) {
  await complete(scene);
  await scene.agent!.call("console.voidPayment", { id: scene.paymentId, note: scene.mark("a staff note", "Mistyped") });
}

/** Whatever reaches an open checkout "within 5 s" has reached it after this. */
const fiveSeconds = ({ gateway }: Scene) => gateway.advance(5);

export const STATES = {
  open: { holders: HOLDERS, phase: "open", status: "CREATED", reach: async () => {} },
  declined: { holders: PAYERS, phase: "open", status: "CREATED", reach: payWithStolenCard },
  challenged: { holders: HOLDERS, phase: "open", status: "CREATED", reach: beginChallenge },
  "partly approved": {
    holders: PAYERS,
    phase: "open",
    status: "CREATED",
    holds: true,
    byApi: true,
    reach: (scene) => scene.payIn(scene.id, "own", "debit_partialAuthorization"),
  },
  paid: { holders: HOLDERS, phase: "receipt", status: "COMPLETED", reach: complete },
  "paid, then cancelled with a note": {
    holders: PAYERS,
    phase: "receipt",
    status: "COMPLETED",
    holds: true,
    reach: completeAndCancelWithNote,
  },
  "paid over 30 days ago": {
    holders: HOLDERS,
    phase: "closed",
    status: "COMPLETED",
    async reach(scene) {
      await complete(scene);
      await scene.gateway.advance(30 * DAY_SECONDS + 3600);
    },
  },
  "paid by the merchant's own call": {
    holders: PAYERS,
    phase: "closed",
    status: "CANCELED",
    reach: payBehindItsBack,
  },
  failed: {
    holders: PAYERS,
    phase: "closed",
    status: "FAILED",
    async reach(scene) {
      for (let attempt = 3; attempt <= 5; attempt++) await payWithStolenCard(scene);
    },
  },
  replaced: {
    holders: PAYERS,
    phase: "closed",
    status: "CANCELED",
    reach: endedPartWay((scene) => (scene.holder === "link" ? scene.sendLink(scene.rootId) : scene.newSession())),
  },
  cancelled: {
    holders: HOLDERS,
    phase: "closed",
    status: "CANCELED",
    reach: endedPartWay(cancel),
  },
  "cancelled beside the merchant's own attempt": {
    holders: PAYERS,
    phase: "closed",
    status: "CANCELED",
    reach: cancelBesideMerchantsDebit,
  },
  expired: {
    holders: HOLDERS,
    phase: "closed",
    status: "EXPIRED",
    reach: endedPartWay(({ gateway }) => gateway.advance(16 * 60)),
  },
  "voided with a note": {
    holders: STAFFED,
    phase: "receipt",
    status: "COMPLETED",
    holds: true,
    reach: completeAndVoid,
  },
  "cancelled in the console": {
    holders: ["shopper", ...STAFFED],
    phase: "closed",
    status: "CANCELED",
    reach: endedPartWay((scene) => inConsole(scene, "console.cancelCheckout")),
  },
  "resumed by a colleague": {
    holders: ["agent"],
    phase: "closed",
    status: "CANCELED",
    reach: (scene) => inConsole(scene, "console.resumeCheckout"),
  },
  "open, under a colleague who resumed it": {
    holders: ["link"],
    phase: "open",
    status: "CREATED",
    reach: (scene) => inConsole(scene, "console.resumeCheckout"),
  },
  "staff disabled": {
    holders: STAFFED,
    phase: "closed",
    status: "CANCELED",
    reach: endedPartWay(async (scene) => {
      await (await managerOf(scene.gateway)).call("members.setDisabled", { id: scene.agent!.id, disabled: true });
      await fiveSeconds(scene);
    }),
  },
  "staff signed out": {
    holders: STAFFED,
    phase: "closed",
    status: "CANCELED",
    reach: endedPartWay(async (scene) => {
      await scene.agent!.call("session.signOut");
      await fiveSeconds(scene);
    }),
  },
} satisfies Record<string, State>;

export type StateName = keyof typeof STATES;

export async function sceneIn(gateway: Gateway, holder: Holder, name: StateName) {
  const state: State = STATES[name];
  const scene = await openScene(gateway, holder, state);
  await state.reach(scene);
  await scene.renewToken();
  return scene;
}
