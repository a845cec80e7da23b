import { unlessUnavailable } from "./admin";
import { CONFIRMED } from "../auditor/console-rules";
import { followNewLink } from "./holders";
import { type Agent, type StoryContext } from "./story-context";
import { goThrough, look, type Tab } from "./tab";

/** Two agents and a link's holder race to pay one bill, which has no reference half of the time. */

interface Call {
  story: StoryContext;
  agent: Agent;
  order: { callerId: string; amount: number; reference?: string; hold: boolean };
}

/** A refusal or an outage gives nothing. Anything else is a bug. */
async function ask({ agent }: Pick<Call, "agent">, path: string, input?: object): ReturnType<Agent["call"]> {
  const { status, data, error } = await agent.attempt(`console.${path}`, input);
  const isBadInput = error?.data.problem === "invalid-request" && !error?.data.fields.reference;
  if (status === 500 || isBadInput) throw new Error(`console.${path} answered ${status}: ${error?.message}`);
  return data;
}

async function tabOf({ story, agent }: Call, opened?: { handle: string }): Promise<Tab | undefined> {
  const checkout = opened && (await unlessUnavailable(agent.checkoutOf(opened.handle)));
  return checkout && { story, sessionId: checkout.id };
}

/** The agent answers as the dialog lets them: mostly by ending what is open, and now and then by taking it twice. */
async function startPayment(call: Call): Promise<Tab | undefined> {
  const { story, order } = call;
  const unasked = await ask(call, "openPayment", order);
  if (unasked) return tabOf(call, unasked);
  const doubts: { open: { key: string }[]; paid: { id: string }[] } | undefined = await ask(call, "doubts", order);
  const insists = story.random.chance(0.15);
  if (!doubts || (doubts.paid.length > 0 && !insists)) return undefined;
  const keys = doubts.open.map(({ key }) => key);
  const answer = insists
    ? { confirmed: { keep: keys, paid: doubts.paid.map(({ id }) => id) }, description: CONFIRMED }
    : { confirmed: { end: keys } };
  return tabOf(call, await ask(call, "openPayment", { ...order, ...answer }));
}

async function actOnOpen(call: Call, path: "resumeCheckout" | "cancelCheckout"): Promise<Tab | undefined> {
  const { callerId } = call.order;
  const [open] = (await ask(call, "callerCheckouts", { callerId })) ?? [];
  return open && tabOf(call, await ask(call, path, { callerId, key: open.key }));
}

/** The agent presses Void twice, while a refund of the merchant's may be on its way too. */
async function voidAndRetake(call: Call, paymentId: string): Promise<void> {
  const { random, merchant } = call.story;
  const send = (): Promise<unknown> => ask(call, "voidPayment", { id: paymentId });
  const refund = (): Promise<unknown> => merchant.refund({ paymentId, amount: 100 }).catch(() => undefined);
  await Promise.all([send(), random.chance(0.5) && send(), random.chance(0.2) && refund()]);
  const tab = await startPayment(call);
  if (tab) await goThrough(tab, 2);
}

async function takeCall(call: Call): Promise<void> {
  const { random } = call.story;
  const move = random.weighted({ start: 6, resumeCheckout: 2, cancelCheckout: 1 });
  const tab = (move !== "start" && (await actOnOpen(call, move))) || (await startPayment(call));
  if (!tab) return;
  // A call that drops leaves its checkout open, with or without a link.
  const way = random.weighted({ card: 4, link: 4, drop: 1 });
  if (way !== "drop") await (way === "card" ? goThrough(tab, 2) : followNewLink(tab));
  const view = await look(tab);
  if (view?.status === "COMPLETED" && view.payment && random.chance(0.5)) await voidAndRetake(call, view.payment.id);
}

export async function droppedCalls(story: StoryContext): Promise<void> {
  const { random, agents, merchantTransactionId: name, gateway } = story;
  // Rounds are days apart, and agents stay at work.
  const signIns = {
    where: { userId: { in: agents.map(({ id }) => id) } },
    data: { lastActiveAt: gateway.ctx.clock.now() },
  };
  await unlessUnavailable(gateway.ctx.db.staffSession.updateMany(signIns));
  const added = await ask({ agent: random.pick(agents) }, "addCaller", {
    name,
    identifierKind: "hsid",
    identifier: name,
  });
  if (!added) return;
  const order = {
    ...added,
    amount: random.between(500, 50_000),
    hold: random.chance(0.3),
    reference: random.chance(0.5) ? name : undefined,
  };
  await Promise.all(
    agents.map(async (agent) => {
      const call = { story, agent, order };
      // Each look takes about as long as one of the other's steps, so this call lands on any of them.
      for (let looks = random.between(0, 5); looks > 0; looks--) await ask(call, "callerPayments", added);
      for (let calls = random.between(1, 2); calls > 0; calls--) await takeCall(call);
    }),
  );
}
