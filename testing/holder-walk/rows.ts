import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { WEB_CONSENT } from "../merchant-client";
import type { HolderRequest } from "./entry-points";
import { type Holder, HOLDERS, PAYERS } from "./holders";
import { AMOUNT, type Scene } from "./scene";
import type { StateName } from "./states";

/** One thing to ask at an entry point. Each needs a row, and can have several. */
export interface Row {
  entry: string;
  /** Tells two rows of one entry point apart. */
  asking?: string;
  /** Who is served while their session is open. */
  holders: readonly Holder[];
  /**
   * How it answers the rest, for whom nothing ever changes. "reads" serves everyone in every state. "acts" refuses other
   * holders and ended sessions. "repeats" does too, but may answer with what was done already. "idles" may answer anyone.
   */
  kind: "reads" | "acts" | "repeats" | "idles";
  /** The state in which it has something to do. "open", if left out. */
  needs?: StateName;
  request?(scene: Scene): HolderRequest | Promise<HolderRequest>;
  /** It makes a session, and answers with that session's id. */
  makesSession?: boolean;
  /** What must be true once it has been served. */
  check?(scene: Scene): Promise<unknown>;
}

const NOBODY: Holder[] = [];
const WITH_SAVED_METHODS: Holder[] = ["shopper", "agent"];
const SAVERS: Holder[] = ["shopper", "wallet", "agent"];
const PRESENT: Holder[] = ["guest", "shopper", "link"];

const typed = (token: string) => ({ paymentMethod: { vendorPaymentMethodId: token } });
const VISA = typed("pm_card_visa");
const ACCOUNT = typed("pm_usBankAccount_success");
const consentBy = (collectionDetails: object) => ({ consent: { ...WEB_CONSENT, collectionDetails } });

const paying = (method: object, more = {}) => ({
  input: { paymentAllocations: [{ amount: AMOUNT, ...method }], ...more },
});
const attemptsSeen = async (scene: Scene) => (await scene.call("view")).data.attemptsSeen;
const pressingPay = async (scene: Scene, ...methods: object[]) => {
  const amounts = methods.length === 1 ? [AMOUNT] : [AMOUNT - 1000, 1000];
  const shares = methods.map((method, place) => ({ amount: amounts[place], method }));
  return { input: { shares, attemptsSeen: await attemptsSeen(scene) } };
};

/** The agent's call, if one was started. A link's holder is given the id of their agent's. */
async function aboutCall(scene: Scene, more = {}) {
  const { ctx } = scene.gateway;
  const call = await ctx.db.phoneCall.findFirst({ where: { checkoutSessionId: scene.rootId } });
  return { input: { id: call?.id ?? randomUUID(), ...more } };
}

const paymentIs = (status: string) => async (scene: Scene) => expect((await scene.readPayment()).status).toBe(status);
const sessionIs = (status: string) => async (scene: Scene) =>
  expect((await scene.call("view")).data.status).toBe(status);

async function isPaidByItsPayer(scene: Scene) {
  await paymentIs("COMPLETED")(scene);
  await sessionIs("COMPLETED")(scene);
}

async function endsOnlyItself(scene: Scene) {
  await sessionIs("CANCELED")(scene);
  // The last attempt was someone else's.
  await paymentIs("FAILED")(scene);
  if (scene.holder === "link") expect((await scene.step(scene.rootId, "view")).status).toBe("CREATED");
}

export const ROWS: Row[] = [
  // Pages
  { entry: "checkout/[id]/page.tsx", holders: HOLDERS, kind: "reads" },

  // Routes
  { entry: "GET /v1/checkout-sessions/{sessionId}", holders: HOLDERS, kind: "reads" },
  {
    entry: "GET /v2/checkout-sessions/{sessionId}",
    holders: HOLDERS,
    kind: "reads",
    request: () => ({ query: "?init=true" }),
  },
  {
    entry: "GET /v2/payments/{paymentId}",
    holders: PAYERS,
    kind: "idles",
    needs: "declined",
    request: ({ paymentId }) => ({ id: paymentId }),
  },
  {
    entry: "GET /v2/setup-payment-methods/{setupId}",
    asking: "for the merchant's",
    holders: NOBODY,
    kind: "acts",
    request: ({ saved }) => ({ id: saved.setupId }),
  },
  {
    entry: "GET /v2/setup-payment-methods/{setupId}",
    asking: "for its own",
    holders: ["wallet"],
    kind: "idles",
    needs: "challenged",
    async request({ gateway, id }) {
      const setup = await gateway.ctx.db.paymentMethodSetup.findFirst({ where: { checkoutSessionId: id } });
      return { id: setup?.id ?? randomUUID() };
    },
  },
  {
    entry: "POST /v2/payments",
    holders: PAYERS,
    kind: "repeats",
    request: () => paying(VISA),
    check: isPaidByItsPayer,
  },
  {
    entry: "POST /v2/payments",
    asking: "with a saved card",
    holders: WITH_SAVED_METHODS,
    kind: "repeats",
    request: ({ saved }) => paying({ paymentMethodId: saved.id }),
    check: isPaidByItsPayer,
  },
  {
    entry: "POST /v2/payments",
    asking: "with a saved card's token",
    holders: WITH_SAVED_METHODS,
    kind: "repeats",
    request: ({ saved }) => paying(typed(saved.token)),
  },
  {
    entry: "POST /v2/payments",
    asking: "with a web consent",
    holders: PRESENT,
    kind: "repeats",
    request: () => paying(ACCOUNT, { consent: WEB_CONSENT }),
  },
  {
    entry: "POST /v2/payments",
    asking: "with a consent by phone",
    holders: ["agent"],
    kind: "repeats",
    request: () => paying(ACCOUNT, consentBy({ type: "TEL", tel: { inboundPhoneNumber: "6125550100" } })),
  },
  {
    entry: "POST /v2/payments",
    asking: "with a consent on paper",
    holders: ["agent"],
    kind: "repeats",
    request: () => paying(ACCOUNT, { ...consentBy({ type: "PPD" }), agent: { userId: "anyone" } }),
  },
  { entry: "POST /v2/setup-payment-methods", holders: SAVERS, kind: "acts", request: () => ({ input: VISA }) },
  {
    entry: "POST /v2/checkout-sessions/{sessionId}/child-sessions",
    holders: ["agent"],
    kind: "acts",
    makesSession: true,
    request: () => ({ input: { childSessionMode: "EMAIL_TO_PAY", email: "someone@example.com" } }),
  },
  { entry: "PATCH /v2/checkout-sessions/{sessionId}/cancel", holders: HOLDERS, kind: "repeats", check: endsOnlyItself },

  // Procedures
  { entry: "view", holders: HOLDERS, kind: "reads" },
  { entry: "savedMethods", holders: HOLDERS, kind: "reads" },
  { entry: "links.opened", holders: HOLDERS, kind: "reads" },
  {
    entry: "emailReceipt",
    asking: "before it has paid",
    holders: NOBODY,
    kind: "idles",
    request: () => ({ input: { address: "plan@example.com", language: "en" } }),
  },
  { entry: "keepAlive", holders: HOLDERS, kind: "acts" },
  {
    entry: "debitAuthorization",
    holders: HOLDERS,
    kind: "acts",
    request: ({ holder }) => ({
      input: { method: ACCOUNT, purpose: holder === "wallet" ? "SAVE" : "PAY", language: "en" },
    }),
  },
  {
    entry: "pay",
    holders: PAYERS,
    kind: "repeats",
    request: (scene) => pressingPay(scene, VISA),
    check: isPaidByItsPayer,
  },
  {
    entry: "pay",
    asking: "with one card as both halves",
    holders: NOBODY,
    kind: "repeats",
    request: (scene) => pressingPay(scene, VISA, VISA),
  },
  {
    entry: "resume",
    holders: ["guest", "shopper", "wallet", "link"],
    kind: "idles",
    needs: "challenged",
    request: () => ({ input: { giveUp: true } }),
    check: paymentIs("FAILED"),
  },
  {
    entry: "payRest",
    holders: PAYERS,
    kind: "idles",
    needs: "partly approved",
    request: async (scene) => ({ input: { method: VISA, attemptsSeen: await attemptsSeen(scene) } }),
    check: paymentIs("AUTHORIZED"),
  },
  {
    entry: "acceptPartial",
    holders: PAYERS,
    kind: "idles",
    needs: "partly approved",
    check: paymentIs("AUTHORIZED"),
  },
  { entry: "addMethod", holders: SAVERS, kind: "acts", request: () => ({ input: VISA }) },
  {
    entry: "editMethod",
    holders: ["wallet"],
    kind: "acts",
    request: ({ saved }) => ({ input: { id: saved.id, changes: { nickname: "Mine" } } }),
  },
  { entry: "selectMethod", holders: ["wallet"], kind: "acts", request: ({ saved }) => ({ input: { id: saved.id } }) },
  { entry: "removeMethod", holders: ["wallet"], kind: "acts", request: ({ saved }) => ({ input: { id: saved.id } }) },
  { entry: "calls.start", holders: ["agent"], kind: "acts" },
  { entry: "calls.watch", holders: ["agent"], kind: "repeats", request: aboutCall },
  {
    entry: "calls.finish",
    holders: ["agent"],
    kind: "acts",
    request: (scene) => aboutCall(scene, { token: "pm_card_visa" }),
  },
  { entry: "calls.stop", holders: ["agent"], kind: "repeats", request: aboutCall },
  {
    entry: "links.send",
    holders: ["agent"],
    kind: "acts",
    request: () => ({ input: { mode: "TEXT_TO_PAY", recipient: "612 555 0100", language: "en" } }),
  },
  { entry: "links.cancel", holders: ["agent"], kind: "idles" },
  { entry: "finish", holders: ["wallet"], kind: "repeats", check: sessionIs("COMPLETED") },
  { entry: "cancel", holders: HOLDERS, kind: "repeats", check: endsOnlyItself },
];
