import { createTransport } from "nodemailer";
import { afterAll, beforeAll, expect, it } from "vitest";
import { SANDBOX_OPTIONS } from "@/testing/standalone-sandbox";
import { type Sandbox, startSandbox } from "../server";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox({ ...SANDBOX_OPTIONS, eventsUrl: "http://127.0.0.1/unused", enabledEvents: [] });
});
afterAll(() => sandbox.close());

const TEXT = { To: "+16125550142", From: "+15005550006", Body: "Hola, Zoë" };
const inbox = async () => (await fetch(`${sandbox.url}/_sandbox/inbox`)).json();

async function sendText(fields: Record<string, string>, token = SANDBOX_OPTIONS.twilioAuthToken) {
  const { twilioAccountSid: sid } = SANDBOX_OPTIONS;
  const reply = await fetch(`${sandbox.url}/2010-04-01/Accounts/${sid}/Messages.json`, {
    method: "POST",
    headers: { Authorization: `Basic ${btoa(`${sid}:${token}`)}` },
    body: new URLSearchParams({ ...TEXT, ...fields }),
  });
  return { status: reply.status, body: await reply.json() };
}

const sendMail = (to: string, text = "Hello") =>
  createTransport(sandbox.smtpUrl).sendMail({ from: "a@example.com", to, subject: "Método de pago", text });

it("lists texts and decoded e-mails, oldest first", async () => {
  const long = `Página: https://example.com/${"x".repeat(120)}?a=b`;
  expect(await sendText({})).toMatchObject({ status: 201, body: { status: "queued", to: TEXT.To } });
  await sendMail("zoe@example.com", long);
  expect((await inbox()).slice(-2)).toEqual([
    { channel: "TEXT", to: TEXT.To, subject: null, text: TEXT.Body },
    { channel: "EMAIL", to: "zoe@example.com", subject: "Método de pago", text: long },
  ]);
});

it.each([
  [{ To: "" }, 21604],
  [{ From: "" }, 21603],
  [{ Body: "" }, 21602],
  [{ To: "555" }, 21211],
  [{ From: "shop" }, 21212],
  [{ To: TEXT.From }, 21266],
  [{ Body: "x".repeat(1601) }, 21617],
  [{ To: "+15005550004" }, 21610],
  [{ To: "+15005550009" }, 21614],
  [{ To: "+15005551635" }, 21635],
  [{ MessagingServiceSid: "MG0" }, 21701],
  [{ ValidityPeriod: "36001" }, 21626],
  [{ StatusCallback: "status" }, 21609],
])("refuses text %# with Twilio's code, and keeps nothing", async (fields, code) => {
  const before = await inbox();
  expect(await sendText(fields)).toMatchObject({ status: 400, body: { code, status: 400 } });
  expect(await inbox()).toEqual(before);
});

it("blocks a number that replies with a stop word alone, confirms that once, and frees it at START", async () => {
  const To = "+16125550177";
  async function codeAfter(body: string) {
    await fetch(`${sandbox.url}/_sandbox/replies`, { method: "POST", body: JSON.stringify({ from: To, body }) });
    return (await sendText({ To })).body.code;
  }
  const codes = [];
  for (const body of ["stop please", " Quit ", "STOP", "start"]) codes.push(await codeAfter(body));
  expect(codes).toEqual([undefined, 21610, 21610, undefined]);
  const confirmations = (await inbox()).filter(({ to, text }: any) => to === To && text !== TEXT.Body);
  expect(confirmations).toHaveLength(2);
});

it("refuses a wrong token", async () => {
  expect(await sendText({}, "wrong")).toMatchObject({ status: 401, body: { code: 20003 } });
});

it("bounces one mailbox and defers another", async () => {
  await expect(sendMail("bounce@example.com")).rejects.toMatchObject({ responseCode: 550 });
  await expect(sendMail("busy@example.com")).rejects.toMatchObject({ responseCode: 451 });
});
