import { lazy } from "react";
import { afterAll, describe, expect, test, vi } from "vitest";
import { checkReply } from "@/testing/contract";
import { testGateway } from "@/testing/gateway";
import { answerOf, ENTRY_POINTS, MERCHANTS_ROUTES } from "@/testing/holder-walk/entry-points";
import { footprintOf } from "@/testing/holder-walk/footprint";
import { type Holder, HOLDERS, PAYERS, type Phase } from "@/testing/holder-walk/holders";
import { SECRETS } from "@/testing/holder-walk/marks";
import { type Row, ROWS } from "@/testing/holder-walk/rows";
import { AMOUNT, type Scene } from "@/testing/holder-walk/scene";
import { sceneIn, type State, type StateName, STATES } from "@/testing/holder-walk/states";

vi.mock("next/headers", () => ({ headers: async () => new Headers() }));
vi.mock("next/dynamic", () => ({ default: (load) => lazy(async () => ({ default: await load() })) }));

const toldToMerchant: unknown[] = [];
// With no worker, whatever changes was changed by the holder's call.
const gateway = await testGateway({
  worker: false,
  inspect(method, path, reply) {
    checkReply(method, path, reply);
    toldToMerchant.push(reply.body);
  },
});
vi.stubGlobal("tandemContext", gateway.ctx);
afterAll(() => void vi.unstubAllGlobals());

const nameOf = ({ entry, asking }: Row) => (asking ? `${entry} ${asking}` : entry);

/** Asks what the row asks, and looks through the answer for all that this holder may not see. */
async function ask(scene: Scene, row: Row, phase: Phase) {
  const answer = await answerOf(scene, row.entry, (await row.request?.(scene)) ?? {});
  await scene.markNewRecords();
  expect.soft(answer.status, nameOf(row)).toBeLessThan(500);
  const madeId = row.makesSession && answer.data?.checkoutSessionId;
  const text = madeId ? answer.text.replaceAll(madeId, "") : answer.text;
  expect.soft(scene.marks.leakedIn(text, scene.holder, phase), `${nameOf(row)} shows`).toEqual([]);
  return answer;
}

test("each route, procedure and page that a checkout's id opens has a row, and no row is left over", () => {
  expect(new Set(ROWS.map(({ entry }) => entry))).toEqual(new Set(ENTRY_POINTS));
});

test("each kind of mark is found in what the merchant and its agent are shown", async () => {
  const found = new Set();
  for (const state of ["paid, then cancelled with a note", "challenged"] as const) {
    const scene = await sceneIn(gateway, "link", state);
    await scene.markNewRecords();
    const callers = await scene.agent!.call("console.findCallers", { query: "6125550142" });
    for (const secret of scene.marks.foundIn(JSON.stringify([toldToMerchant, callers]))) found.add(secret);
  }
  expect(SECRETS.filter((secret) => !found.has(secret))).toEqual([]);
});

describe.each(HOLDERS)("%s", (holder: Holder) => {
  const states = Object.entries(STATES).filter(([, state]: [string, State]) => state.holders.includes(holder));

  test.each(states as [StateName, State][])("%s", async (name, { phase, status }) => {
    const scene = await sceneIn(gateway, holder, name);
    const mayChange = (row: Row) => phase === "open" && row.kind !== "reads" && row.holders.includes(holder);
    expect((await scene.call("view")).data.status).toBe(status);

    const before = await footprintOf(scene);
    for (const row of ROWS.filter((each) => !mayChange(each))) {
      const { isServed, text } = await ask(scene, row, phase);
      const mayBeAnswered = row.kind === "idles" || (row.kind === "repeats" && name !== "open");
      expect
        .soft(isServed, `${nameOf(row)} is served`)
        .toBeOneOf(mayBeAnswered ? [true, false] : [row.kind === "reads"]);
      if (row.entry.endsWith("page.tsx")) expectPageDrawn(scene, text, phase);
    }
    expect(await footprintOf(scene)).toEqual(before);

    // What these do is checked below, each on a session of its own. Here they are only searched for marks.
    for (const row of ROWS.filter(mayChange)) await ask(scene, row, phase);
  });

  test("is served where its rows say so", async () => {
    let spare: Scene | undefined;
    for (const row of ROWS.filter(({ kind, holders }) => kind !== "reads" && holders.includes(holder))) {
      const scene = row.needs
        ? await sceneIn(gateway, holder, row.needs)
        : (spare ?? (await sceneIn(gateway, holder, "open")));
      const { isServed, text } = await ask(scene, row, "open");
      expect.soft(isServed, `${nameOf(row)} answered ${text.slice(0, 300)}`).toBe(true);
      await row.check?.(scene);
      if (!row.needs) spare = (await scene.call("view")).data.step === "CHOOSE" ? scene : undefined;
    }
  });

  test("is refused by each of the merchant's routes", async () => {
    const scene = await sceneIn(gateway, holder, "open");
    for (const entry of MERCHANTS_ROUTES)
      expect.soft((await ask(scene, { entry, holders: [], kind: "acts" }, "closed")).status, entry).toBe(403);
  });
});

/** An empty page would leak nothing either. */
function expectPageDrawn({ holder, bill }: Scene, source: string, phase: Phase) {
  expect.soft(source).toContain(`>${gateway.merchant.name}<`);
  expect
    .soft(source.includes(bill.description), "the page has the bill")
    .toBe(phase !== "closed" && holder !== "wallet");
}

test.each(PAYERS)("only an agent's phone order spares a card its challenge: %s", async (holder) => {
  const scene = await sceneIn(gateway, holder, "open");
  const paymentMethod = { vendorPaymentMethodId: "pm_card_threeDSecure2Required" };
  const request = { paymentAllocations: [{ amount: AMOUNT, paymentMethod }], agent: { userId: "anyone" } };
  await scene.rest("POST", "/v2/payments", request);

  expect((await scene.readPayment()).status).toBe(holder === "agent" ? "COMPLETED" : "FAILED");
});
