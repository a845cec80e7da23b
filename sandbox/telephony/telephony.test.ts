import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { SANDBOX_OPTIONS, standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox();
const VISA = "4242424242424242";
const IN_TRANSITION = [500, '{"detail":"Failed to make Semafone inspect URL call"}'];

function newLine() {
  const msid = randomUUID();
  const json = async (path: string, body?: object) => {
    const reply = await fetch(sandbox.url + path, body && { method: "POST", body: JSON.stringify(body) });
    return { status: reply.status, body: await reply.json() };
  };
  const casi = async (endpoint: string, token = SANDBOX_OPTIONS.casiToken, id: string = msid) => {
    const reply = await fetch(`${sandbox.url}/casi/${endpoint}?msid=${id}`, {
      headers: { Authorization: `Bearer ${token}` },
    });
    return [reply.status, await reply.text()] as const;
  };
  const set = (body: object) => sandbox.control("POST", `/calls?msid=${msid}`, body);
  return {
    casi,
    set,
    phone: (body: object) => json(`/phone/line?agent=${msid}`, body),
    async secure() {
      await set({ ringMs: 0 });
      const { sycurioCR } = JSON.parse((await casi("insert"))[1]);
      return (path: string, body?: object) => json(`/semaproxy/${path}?cr=${sycurioCR}`, body);
    },
  };
}

describe("CASI", () => {
  it("rings after an insert, is confirmed, and after a remove answers as if it rang", async () => {
    const { casi, set } = newLine();
    await set({ ringMs: 60_000 });
    expect(await casi("inspect")).toEqual([400, '{"detail":"Location is empty in context"}']);
    expect(await casi("remove")).toEqual([400, '{"error":"Location is empty in context"}']);
    expect(JSON.parse((await casi("insert"))[1])).toEqual({
      sycurioURL: `${new URL(sandbox.url).host}/semaproxy/`,
      sycurioCR: expect.stringMatching(/^[0-9A-F]{21}$/),
    });
    expect(await casi("inspect")).toEqual(IN_TRANSITION);
    await set({ ringMs: 0 });
    expect(await casi("inspect")).toEqual([200, "CONFIRMED"]);
    expect((await casi("remove"))[0]).toBe(500);
    expect(await casi("inspect")).toEqual(IN_TRANSITION);
    await set({ connectedAfterRemove: true, removeStatus: 200 });
    expect(await casi("inspect")).toEqual([200, "CONNECTED"]);
    expect(await casi("remove")).toEqual([200, expect.stringContaining("removed successfully")]);
  });

  it.each([
    [["hangUp"], [400, "DISCONNECTED"]],
    [["transfer"], IN_TRANSITION],
    [
      ["transfer", "hangUp"],
      [400, "ABANDONED"],
    ],
    [
      ["transfer", "declineTransfer"],
      [400, "DECLINED"],
    ],
    [
      ["transfer", "answerTransfer"],
      [200, "CONFIRMED"],
    ],
    [
      ["hangUp", "call"],
      [400, '{"detail":"Location is empty in context"}'],
    ],
  ])("after the caller's %j an inspect gives %j", async (actions, reply) => {
    const { casi, phone, secure } = newLine();
    await secure();
    for (const action of actions) await phone({ action });
    expect(await casi("inspect")).toEqual(reply);
  });

  it("never shows EARLY or QUEUED, and queues only an early call", async () => {
    const { casi, set } = newLine();
    expect((await set({ state: "QUEUED" })).status).toBe(409);
    for (const state of ["EARLY", "QUEUED"]) {
      await set({ state });
      expect(await casi("inspect")).toEqual([404, '{"error":"Invalid MSID or session not found."}']);
    }
  });

  it("refuses a wrong token, a missing msid and an unknown agent, and times out when told to", async () => {
    const { casi, set } = newLine();
    expect((await casi("insert", "wrong"))[0]).toBe(401);
    expect((await casi("insert", undefined, ""))[0]).toBe(400);
    await set({ known: false, replies: [{ endpoint: "insert" }] });
    expect(await casi("insert")).toEqual([504, expect.stringContaining("Gateway Timeout")]);
    expect(await casi("insert")).toEqual([500, '{"detail":"Failed to retrieve context data"}']);
  });
});

describe("the secure frame", () => {
  const details = { name: "Zoë O'Neil", month: 12, year: 2040, zip: "55401" };

  it("shows counts and never digits, takes a reset, and hands back the processor's token", async () => {
    const { phone, secure } = newLine();
    await phone({ keys: "999" });
    const frame = await secure();
    await phone({ keys: "42424242424242417" });
    expect((await frame("progress")).body).toMatchObject({ number: { digits: 16, status: "invalid" }, last4: null });
    expect((await frame("token", details)).status).toBe(409);

    await frame("reset", { field: "number" });
    await phone({ keys: `${VISA}1#` });
    expect((await frame("progress")).body.securityCode.status).toBe("invalid");
    await phone({ keys: "*123" });
    expect((await frame("progress")).body).toEqual({
      number: { digits: 16, status: "complete" },
      securityCode: { digits: 3, status: "complete" },
      brand: "visa",
      last4: "4242",
      active: null,
    });
    expect(await sandbox.stripe.paymentMethods.retrieve((await frame("token", details)).body.token)).toMatchObject({
      card: { last4: "4242", exp_year: 2040 },
      billing_details: { name: details.name, address: { postal_code: "55401" } },
    });
  });

  it("takes 15 and 4 digits for American Express", async () => {
    const { phone, secure } = newLine();
    await secure();
    expect((await phone({ keys: "378282246310005123" })).body.progress.active).toBe("securityCode");
    expect((await phone({ keys: "4" })).body.progress).toMatchObject({ active: null, last4: "0005" });
  });

  it("forgets the card when the caller hangs up", async () => {
    const { phone, secure } = newLine();
    const frame = await secure();
    await phone({ keys: `${VISA}123`, action: "hangUp" });
    expect((await frame("progress")).body).toBeNull();
    expect((await frame("token", details)).status).toBe(409);
  });
});
