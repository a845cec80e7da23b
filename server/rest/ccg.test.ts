import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { callAsHolder } from "@/testing/holder";
import { send, WEB_CONSENT } from "@/testing/merchant-client";

/** What a client that was written for the Convenient Checkout Gateway relies on. */

const gateway = await testGateway({ worker: false });
const { ctx, merchant } = gateway;
const wallet = await merchant.wallet("pm_card_visa");
const VISA = { vendorPaymentMethodId: "pm_card_visa" };
const ACCOUNT = { vendorPaymentMethodId: "pm_usBankAccount_success" };
const newBill = (more = {}) => ({ merchantTransactionId: randomUUID(), amount: 900, ...more });

describe("a scope", () => {
  const ask = (scope: string) => {
    const form = {
      grant_type: "client_credentials",
      client_id: merchant.clientId,
      client_secret: merchant.clientSecret,
    };
    return send(gateway.url, "POST", "/oauth2/token", String(new URLSearchParams({ ...form, scope })), {});
  };

  test.each([
    ["financial/commerce/checkout:all", [200, 400, 202]],
    ["https://api.example.com/.default", [200, 400, 202]],
    ["financial/commerce/nonprodcheckout:merchant", [200, 403, 202]],
    ["financial/commerce/checkout:merchant-pci", [403, 400, 403]],
    ["financial/commerce/nonprodcheckout:merchant-wallet-management", [403, 403, 202]],
  ])("named %s opens its routes and no others", async (scope, statuses) => {
    const { body } = await ask(scope);
    const headers = { Authorization: body.access_token };
    const replies = [
      await merchant.get("/v2/refunds", headers),
      await merchant.post("/v2/token/payments", {}, headers),
      await merchant.patch(`/v2/payment-methods/${wallet.ids[0]}`, { nickname: "Mine" }, headers),
    ];
    expect([body.scope, replies.map(({ status }) => status)]).toEqual([scope, statuses]);
  });

  test("that the client lacks is refused under any name", async ({ onTestFinished }) => {
    const allow = (...scopes: string[]) =>
      ctx.db.apiClient.update({ where: { id: merchant.clientId }, data: { scopes } });
    onTestFinished(async () => {
      await allow("merchant", "merchant-pci");
      await merchant.token();
    });
    await allow("merchant-wallet-management");

    for (const scope of ["financial/commerce/checkout:merchant", "financial/commerce/checkout:user", "other:all"])
      expect((await ask(scope)).body.error).toBe("invalid_scope");
    const headers = { Authorization: await merchant.token("api/.default") };
    expect((await merchant.pay(wallet, [100], {}, headers)).status).toBe(403);
    expect((await merchant.get(`/v2/payment-methods/${wallet.ids[0]}`, headers)).status).toBe(200);
  });
});

describe("a consent", () => {
  test.each(["612 555 0100", { countryCode: "1", number: "6125550100" }])(
    "echoes the caller's number %j",
    async (inboundPhoneNumber) => {
      const consent = { ...WEB_CONSENT, collectionDetails: { type: "TEL", tel: { inboundPhoneNumber } } };
      const { data } = await merchant.post("/v1/token/payments", newBill({ paymentMethod: ACCOUNT, consent }));
      expect(data.consent).toEqual(consent);
    },
  );

  test("without wording, at the top of a v1 session, is ignored as in 0.1.0 unless strict", async () => {
    const create = (headers = {}) => merchant.post("/v1/sessions", { payment: newBill(), consent: {} }, headers);
    expect([(await create()).status, (await create({ Prefer: "handling=strict" })).status]).toEqual([202, 400]);
  });

  const wording = { merchantConsentId: "terms-7", merchantConsentText: "I accept Northside's debit terms." };
  const fromMerchant = { ...wording, collectionDetails: { type: "PPD" } };

  test.each([
    ["/v2/sessions", () => ({ payment: newBill({ consent: fromMerchant }) })],
    ["/v1/sessions", () => ({ payment: newBill(), consent: fromMerchant })],
  ])("of %s gives the debit its id and text, beside Tandem's words and the payer's facts", async (path, request) => {
    const { sessionId } = (await merchant.post(path, request())).data;
    const method = { paymentMethod: ACCOUNT };
    const asked = await callAsHolder(ctx, sessionId, "debitAuthorization", { method, purpose: "PAY", language: "en" });
    const { text, merchantText } = asked.data.authorization;
    expect([merchantText, text]).toEqual([wording.merchantConsentText, expect.stringContaining("debit $9.00")]);

    const paying = { shares: [{ amount: 900, method }], attemptsSeen: 0 };
    expect((await callAsHolder(ctx, sessionId, "pay", paying)).refusal).toBe("invalid-request");
    await callAsHolder(ctx, sessionId, "pay", { ...paying, agreement: { text, language: "en" } });
    expect((await merchant.get(`/v2/sessions/${sessionId}`)).data.payment.consent).toMatchObject({
      ...wording,
      authorizationText: text,
      collectionDetails: { type: "WEB", web: { ipAddress: "192.0.2.7" } },
    });
  });
});

test("v1 saves a token, searches the wallet, pays with a token and reads a checkout", async () => {
  const customer = { hsid: randomUUID() };
  const saved = await merchant.post("/v1/token/setup-payment-methods", { customer, paymentMethod: VISA });
  expect((await merchant.get(saved.body.url)).data).toEqual(saved.data);
  const found = await merchant.post("/v1/payment-methods/search", { customer });
  expect([found.data, found.headers.has("deprecation")]).toMatchObject([[{ id: saved.data.paymentMethodId }], true]);

  const paid = await merchant.post("/v1/token/payments", newBill({ paymentMethod: VISA }));
  expect(paid.data).toMatchObject({ status: "COMPLETED", paymentType: "SALE", paymentMethod: { last4: "4242" } });

  const session = await merchant.checkout({ payment: newBill() });
  await session.post("/v2/payments", { paymentAllocations: [{ amount: 900, paymentMethod: VISA }] });
  const checkout = await merchant.get(`/v1/checkout-sessions/${session.id}`, { Authorization: undefined });
  expect(checkout.data).toMatchObject({ sessionId: session.id, payment: { currencyCode: "usd" } });
});

describe("a session", () => {
  const agent = { userId: "a100" };
  const create = (card: string[], more = {}, modes = ["PAYMENT"]) =>
    merchant.post("/v2/sessions", { payment: newBill(), config: { modes, paymentMethodChannel: { card } }, ...more });

  test.each([
    [["TEXT", "TELEPHONIC_ENTRY"], {}, "TEXT needs an agent; TELEPHONIC_ENTRY needs an agent"],
    [["APPLE_PAY"], { agent }, "APPLE_PAY needs a paying mode and no agent"],
    [["WEBFORM"], { agent }, "WEBFORM needs agent.isAccessVerified"],
  ])("with only %j for %j is refused, unless a saved card can pay", async (card, more, obstacle) => {
    expect(await create(card, more)).toMatchObject({
      status: 422,
      body: { detail: expect.stringContaining(obstacle) },
    });
    const withWallet = (customer: object) => create(card, { ...more, customer }, ["PAYMENT_WITH_WALLET"]);
    const replies = [await withWallet({ hsid: randomUUID() }), await withWallet(wallet.customer)];
    expect(replies.map(({ status }) => status)).toEqual([422, 202]);
  });

  test("shows the name and the look that it was given, on its link too", async () => {
    const appearance = {
      palette: { secondary: { main: "#fd9" } },
      height: { button: "40px" },
      border: { alertBoxBorderRadius: 2 },
      visibility: { hideApplicationLanguageSelector: true },
    };
    const named = (name: string) => ({ payment: newBill(), agent, appearance, config: { merchant: { name } } });
    const parent = await merchant.checkout(named("Northside Specialty"));
    const link = { childSessionMode: "EMAIL_TO_PAY", email: "pat@example.com" };
    const child = (await parent.post(`/v2/checkout-sessions/${parent.id}/child-sessions`, link)).data;

    for (const id of [parent.id, child.sessionId]) {
      const { data } = await merchant.get(`/v2/checkout-sessions/${id}?init=true`);
      expect(data).toMatchObject({ appearance, merchant: { name: "Northside Specialty" } });
    }
  });

  test.each(["/v1/sessions", "/v2/sessions"])(
    "of %s ignores a bad value that 0.1.0 ignored, unless strict",
    async (path) => {
      const good = {
        palette: { secondary: { main: "#fd9" } },
        border: { buttonBorderRadius: 4 },
        visibility: { headerLogo: false },
      };
      const appearance = {
        palette: { secondary: { ...good.palette.secondary, contrastText: "red;}" } },
        border: { ...good.border, alertBoxBorderRadius: "50%" },
        visibility: { ...good.visibility, hideApplicationLanguageSelector: "yes" },
        height: { button: "auto" },
      };
      const config = { merchant: { name: "n".repeat(81) }, cardCategories: [{ type: "OTHER" }] };
      const shown = async (more: object) => {
        const { sessionId } = (await merchant.post(path, { payment: newBill(), ...more })).data;
        const { data } = await merchant.get(`/v2/checkout-sessions/${sessionId}?init=true`);
        return [data.appearance, data.merchant.name];
      };
      const refused = async (more: object, headers = {}) =>
        (await merchant.post(path, { payment: newBill(), ...more }, headers)).body.errors.map(
          ({ instance }: any) => instance,
        );

      const [, ownName] = await shown({});
      expect(await shown({ appearance, config })).toEqual([good, ownName]);
      const misshapen = {
        appearance: { palette: { secondary: "#fd9" }, height: 40 },
        config: { merchant: "Northside" },
      };
      expect(await shown(misshapen)).toEqual([{ palette: {} }, ownName]);
      expect(await refused({ appearance, config }, { Prefer: "handling=strict" })).toEqual([
        "/config/merchant/name",
        "/config/cardCategories/0/type",
        "/appearance/palette/secondary/contrastText",
        "/appearance/border/alertBoxBorderRadius",
        "/appearance/height/button",
        "/appearance/visibility/hideApplicationLanguageSelector",
      ]);
      const badPrimary = { ...appearance, palette: { primary: { main: "red" } } };
      expect(await refused({ appearance: badPrimary, config })).toEqual(["/appearance/palette/primary/main"]);
    },
  );
});

describe("a caller's trace", () => {
  const traceparent = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";
  async function traced(path: string, sent: Record<string, string>) {
    const { headers } = await merchant.get(path, sent);
    const line = gateway.logLines.find((each) => each.includes(headers.get("x-request-id")!));
    return { echoed: headers.get("x-correlation-id"), logged: JSON.parse(line!) };
  }

  test("is logged, and its id is echoed, on an error too", async () => {
    const id = randomUUID();
    for (const path of ["/v2/payments", "/v1/nothing"]) {
      const expected = { echoed: id, logged: { traceparent, correlationId: id } };
      expect(await traced(path, { traceparent, "X-Request-Id": id })).toMatchObject(expected);
    }
  });

  test("is ignored if malformed, and kept out of the log if it is a credential", async () => {
    const odd = await traced("/v2/payments", { traceparent: "00-abc", "X-Request-Id": "x".repeat(201) });
    expect([odd.echoed, odd.logged.traceparent, odd.logged.correlationId]).toEqual([null, undefined, undefined]);

    const { id } = await merchant.checkout({ payment: newBill() });
    for (const secret of [`poll-${id}`, "4242424242424242", merchant.clientSecret])
      expect((await traced(`/v2/sessions/${id}`, { "X-Request-Id": secret })).logged.correlationId).toBe("[secret]");
  });
});

test("a list pages from the oldest in both directions, with a cursor that keeps to its order", async () => {
  const own = await merchant.wallet("pm_card_visa");
  const made = [];
  for (const authorizeCard of [true, false, true]) made.push((await merchant.pay(own, [100], { authorizeCard })).data);
  const ids = made.map(({ id }) => id);
  const path = `/v2/payments?limit=2&status=COMPLETED,AUTHORIZED&customerId=${made[0].customer.id}`;
  const idsAt = async (url: string) => (await merchant.get(url)).data.map(({ id }: any) => id);

  const { next } = (await merchant.get(`${path}&sort=createdAt`)).body;
  const last = (await merchant.get(next)).body;
  expect([await idsAt(next), last.next, await idsAt(last.prev)]).toEqual([[ids[2]], undefined, ids.slice(0, 2)]);
  for (const sort of ["createdAt,asc", "+createdAt", "created_at:asc", "asc", "createdAt&order=asc"])
    expect(await idsAt(`${path}&sort=${sort}`), sort).toEqual(ids.slice(0, 2));
  const strict = { Prefer: "handling=strict" };
  const newestFirst = [
    "-createdAt",
    "-created_at",
    "createdAt,desc",
    "createdAt.desc",
    "createdAt_DESC",
    "desc",
    "newest",
    "",
  ];
  const spread = ["createdAt&order=desc", "createdAt&sort_dir=-1", "createdAt,desc&sort=id,asc"];
  for (const sort of [...newestFirst, ...spread, "-created", "createdAt:-1", "amount"])
    expect(await idsAt(`${path}&sort=${sort}`), sort).toEqual([ids[2], ids[1]]);
  expect(await idsAt(`${path}&Sort[]=-createdAt`)).toEqual([ids[2], ids[1]]);
  for (const sort of newestFirst) expect((await merchant.get(`${path}&sort=${sort}`, strict)).status, sort).toBe(200);
  expect((await merchant.get(next.replace("sort=", "sort=-"))).body.type).toMatch(/invalid-cursor$/);
  expect((await merchant.get(`${path}&sort=amount`, strict)).body.errors).toMatchObject([{ instance: "/query/sort" }]);
});

test("each bad field has a code for its kind of fault", async () => {
  const codesOf = async (body: unknown) => {
    const { errors } = (await merchant.post("/v2/payments", body, { Prefer: "handling=strict" })).body;
    return Object.fromEntries(errors.map(({ instance, code }: any) => [instance, code]));
  };
  const request = merchant.paymentRequest(wallet, [100]);
  const faults = { merchantTransactionId: null, amount: 0, authorizeCard: "yes", description: "x".repeat(101) };

  expect(await codesOf({ ...request, ...faults, customer: { zip5: "1" }, colour: "red" })).toEqual({
    "/merchantTransactionId": "required",
    "/amount": "out_of_range",
    "/authorizeCard": "wrong_type",
    "/description": "wrong_length",
    "/customer/zip5": "invalid_value",
    "/colour": "unknown_field",
  });
  expect(await codesOf({ ...request, amount: 101 })).toEqual({ "/paymentAllocations": "mismatch" });
  expect(await codesOf({ ...request, partialAuthorization: true })).toEqual({ "/partialAuthorization": "mismatch" });
  expect(await codesOf("{")).toEqual({ "": "unreadable" });
});
