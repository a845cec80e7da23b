import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { SMTPServer } from "smtp-server";
import { expect, it } from "vitest";
import { connectionError } from "@/server/outside/messages/connection-errors";
import { mailFailure } from "@/server/outside/messages/mail-failures";
import { callTwilio } from "@/server/outside/messages/twilio-request";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import { readSettings } from "@/server/platform/settings";
import { testGateway } from "@/testing/gateway";
import { countFailedMessages } from "./counts";
import { queueMessage } from "./queue";
import { checkMessage, claimMessages } from "./send";

const { ctx, sandbox, environment, logLines } = await testGateway({ worker: false });
const LOGIN = { user: "key", password: "ab/cd+ef#1" };
const smtpUrl = (query = "") =>
  environment.SMTP_URL.replace("//", `//key:${encodeURIComponent(LOGIN.password)}@`) + query;
const settingsWith = (env: object) => readSettings({ ...environment, ...env });

async function queue(recipient = "ana@example.com") {
  const [id, text] = [randomUUID(), randomUUID()];
  const channel = recipient.startsWith("+") ? "TEXT" : "EMAIL";
  const message = { id, kind: "NOTE", channel, recipient, content: { subject: "Note", text } } as const;
  await queueMessage(ctx, ctx.db, message);
  const stored = () => ctx.db.message.findUniqueOrThrow({ where: { id } });
  return {
    message,
    stored,
    copies: async () => (await sandbox.control("/inbox")).filter((each: any) => each.text === text).length,
    /** As if two workers had each claimed it. */
    async run(settings = ctx.settings, minutesLater = 0, stop?: AbortSignal) {
      const at = { ...ctx, settings, clock: { ...ctx.clock, now: () => addMs(new Date(), minutesLater * MINUTE_MS) } };
      const due = (await claimMessages(at, false, 100)).filter((each) => each.id === id);
      await Promise.all([...due, ...due].map((each) => checkMessage(at, {}, each, stop)));
      return stored();
    },
  };
}

it("keeps a message's words sealed, and queues and sends it once", async () => {
  const { message, stored, run, copies } = await queue();
  expect(await queueMessage(ctx, ctx.db, message)).toBe(false);
  expect(JSON.stringify(await stored())).not.toContain(message.content.text);
  expect([await run(), await copies()]).toMatchObject([{ status: "SENT", sealedContent: null, nextCheckAt: null }, 1]);
});

it("holds an e-mail through a refused login, and sends it once that is mended", async () => {
  const settings = settingsWith({ SMTP_URL: smtpUrl() });
  const { run, copies } = await queue();
  await sandbox.control("/carriers", { mailLogin: { ...LOGIN, password: "another" } });
  expect(await run(settings)).toMatchObject({ status: "QUEUED", code: "535 5.7.8" });
  expect(await ctx.db.setupFault.findMany()).toMatchObject([{ remedy: expect.stringContaining("SMTP_URL") }]);
  await sandbox.control("/carriers", { mailLogin: LOGIN });
  expect([(await run(settings, 1)).status, await copies()]).toEqual(["SENT", 1]);
  expect(logLines.join()).not.toContain("cd+ef");
});

it.each([
  [false, "?requireTLS=false&ignoreTLS=true", { status: "QUEUED", code: "ETLS" }],
  [true, "", { status: "QUEUED", code: "CERTIFICATE" }],
  [true, "?tls.rejectUnauthorized=false", { status: "SENT" }],
])("where TLS is required, with STARTTLS %s and the query %j, gives %j", async (mailStartTls, query, expected) => {
  await sandbox.control("/carriers", { mailLogin: LOGIN, mailStartTls });
  const settings = settingsWith({ SMTP_URL: smtpUrl(query) });
  expect(await (await queue()).run({ ...settings, mail: { ...settings.mail!, requireTls: true } })).toMatchObject(
    expected,
  );
});

it("greets with the base URL's host, and logs the service and the cause once the server is gone", async () => {
  const greetings: string[] = [];
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onMailFrom(_from, { hostNameAppearsAs }, done) {
      greetings.push(hostNameAppearsAs);
      done();
    },
    onData: (stream, _session, done) => void stream.resume().on("end", done),
  });
  const listener = server.listen(0, "127.0.0.1");
  await once(listener, "listening");
  const SMTP_URL = `smtp://127.0.0.1:${(listener.address() as AddressInfo).port}`;
  const settings = settingsWith({ SMTP_URL, TANDEM_BASE_URL: "https://pay.example" });
  expect([(await (await queue()).run(settings)).status, greetings]).toEqual(["SENT", ["pay.example"]]);

  await new Promise<void>((resolve) => server.close(resolve));
  const { id } = await (await queue()).run(settings);
  expect(JSON.parse(logLines.find((line) => line.includes(id))!)).toMatchObject({
    service: "EMAIL",
    code: "ECONNREFUSED",
    msg: "The mail server refused the connection.",
  });
});

it.each([
  [{ code: "EHOSTUNREACH", message: "connect EHOSTUNREACH 192.0.2.1:443" }, "EHOSTUNREACH"],
  [Object.assign(new AggregateError([]), { code: "ETIMEDOUT" }), "ETIMEDOUT"],
  [{ code: "EHOSTUNREACH", message: "read EHOSTUNREACH" }, undefined],
  [{ code: "ETIMEDOUT", message: "read ETIMEDOUT" }, undefined],
])("takes %j as proof that nothing went only if it came before the connection", (cause, code) => {
  expect(connectionError({ cause })?.code).toBe(code);
});

it("texts with an API key and a Messaging Service alone, and reads the text's fate", async () => {
  const key = await (await callTwilio(ctx.settings.twilio!, "/Keys.json", { form: {} })).json();
  const settings = settingsWith({
    TWILIO_AUTH_TOKEN: "",
    TWILIO_FROM: "",
    TWILIO_API_KEY_SID: key.sid,
    TWILIO_API_KEY_SECRET: key.secret,
    TWILIO_MESSAGING_SERVICE_SID: environment.TWILIO_ACCOUNT_SID.replace("AC", "MG"),
  });
  const { run } = await queue("+16125550142");
  expect([(await run(settings)).status, (await run(settings, 1)).status]).toEqual(["SENT", "DELIVERED"]);
});

it("texts without a callback if Twilio refuses its address", async () => {
  const { run, copies } = await queue("+16125550142");
  const settings = settingsWith({ TANDEM_BASE_URL: "http://my_app.localhost" });
  expect([(await run(settings)).status, await copies()]).toEqual(["SENT", 1]);
});

it("leaves an e-mail unknown if the worker stops before its answer, and counts what may not have arrived", async () => {
  const since = new Date();
  await (await queue("a@example.com, b@example.com")).run();
  await sandbox.control("/carriers", { mailAnswerMs: 60_000 });
  const [{ run, copies }, stop] = [await queue(), new AbortController()];
  const running = run(ctx.settings, 0, stop.signal);
  await expect.poll(copies).toBe(1);
  stop.abort();
  expect(await running).toMatchObject({ status: "UNKNOWN", nextCheckAt: null });
  expect(await countFailedMessages(ctx, since)).toEqual([
    { channel: "EMAIL", status: "UNKNOWN", count: 1 },
    { channel: "EMAIL", status: "FAILED", count: 1 },
  ]);
});

it.each([
  ["550 5.1.1 <sender@example.com>: User unknown in relay recipient table", "BAD_RECIPIENT"],
  ["550 No such user", "BAD_RECIPIENT"],
  ["552 5.2.2 Mailbox full", "BAD_RECIPIENT"],
  ["550 relay not permitted", "REFUSED"],
  ["553 5.1.8 Domain not found", "REFUSED"],
  ["550-5.7.0 Mail relay denied", "REFUSED"],
  ["450 4.7.1 Greylisted", "UNAVAILABLE"],
])("reads %j to a recipient as %s", (response, failure) => {
  const error = { code: "EENVELOPE", command: "RCPT TO", response, responseCode: parseInt(response) };
  expect(mailFailure(error, false)).toMatchObject({ failure });
});
