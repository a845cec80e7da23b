import { randomUUID } from "node:crypto";
import { createRemoteJWKSet, decodeProtectedHeader, importSPKI, jwtVerify } from "jose";
import { afterAll, afterEach, describe, expect, test } from "vitest";
import { createEndpoint } from "@/server/backoffice/webhooks/endpoints";
import { encrypt } from "@/server/platform/encryption";
import { handleJwksRequest } from "@/server/rest/jwks";
import { testGateway } from "@/testing/gateway";
import { serve } from "@/testing/http-server";
import { signedIn } from "@/testing/staff";
import { accessTokenOf } from "./access-tokens";

const JWKS = "/.well-known/jwks.json";
const SECRET = "s3cret:with spaces&more";
const gateway = await testGateway({ handlers: { [JWKS]: handleJwksRequest } });
const { ctx, merchant, otherMerchant } = gateway;
const admin = await signedIn(ctx, "ADMIN");
const { call, attempt } = admin;

type Handler = (request: Request) => Promise<Response> | Response;
const handlers = new Map<string, Handler>();
const server = await serve(async (request) => handlers.get(new URL(request.url).pathname)!(request));
afterAll(server.close);
afterEach(() =>
  ctx.db.webhookEndpoint.updateMany({ where: { url: { startsWith: server.url } }, data: { active: false } }),
);

function addressOf(handler: Handler) {
  const path = `/${randomUUID()}`;
  handlers.set(path, handler);
  return server.url + path;
}

const bearerOf = ({ headers }: Request) => headers.get("authorization")?.replace(/^Bearer /, "") ?? "";

async function endpoint(auth: object | null, receive: Handler, merchantId = merchant.id) {
  const url = addressOf(receive);
  const { id } = await call("endpoints.create", { merchantId, url: `${url}?code=private`, auth });
  async function send() {
    const { deliveryId } = await call("endpoints.sendTest", { id });
    const tries = async () => (await call("webhooks.get", { id: deliveryId })).attempts;
    await expect.poll(tries).toHaveLength(1);
    return (await tries())[0];
  }
  return { id, url, send };
}

async function advance(seconds: number) {
  await gateway.advance(seconds, { processorToo: false });
  await admin.signIn(admin.email);
}

describe("a JWT", () => {
  /** A merchant's receiver, which knows only jose, its own id and where the keys are published. */
  const verify = (token: string) =>
    jwtVerify(token, createRemoteJWKSet(new URL(JWKS, gateway.url)), { algorithms: ["ES256"], subject: merchant.id });
  const requests: Request[] = [];
  const receive = (request: Request) => {
    requests.push(request);
    return verify(bearerOf(request)).then(
      () => new Response(null, { status: 204 }),
      () => new Response(null, { status: 401 }),
    );
  };
  const lastToken = () => bearerOf(requests.at(-1)!);
  const published = async () => (await (await fetch(gateway.url + JWKS)).json()).keys;

  test("comes beside the signature, and is verified by the JWKS and by the dashboard's PEM", async () => {
    const { url } = await endpoint({ type: "JWT" }, receive);
    await merchant.wallet("pm_card_visa");
    await expect.poll(() => requests).toHaveLength(1);

    const { payload } = await verify(lastToken());
    expect(payload).toMatchObject({ sub: merchant.id, iss: gateway.url, aud: url, exp: payload.iat! + 300 });
    expect(requests[0]!.headers.get("webhook-signature")).toMatch(/^v1,/);
    const keys = await call("endpoints.keys");
    expect((await jwtVerify(lastToken(), await importSPKI(keys[0].publicKey, "ES256"))).payload).toEqual(payload);
    expect((await published()).map((key: object) => Object.keys(key).toSorted().join())).toEqual([
      "alg,crv,kid,kty,use,x,y",
    ]);
    expect(JSON.stringify([keys, await ctx.db.webhookKey.findMany()])).not.toContain("PRIVATE KEY");
  });

  test("of another merchant does not pass for this one's", async () => {
    const { send } = await endpoint({ type: "JWT" }, receive, otherMerchant.id);
    expect((await send()).status).toBe(401);
  });

  test("is sent only while the endpoint asks for it, and is not kept when the receiver quotes it", async () => {
    const { id, send } = await endpoint(null, (request) => new Response(`Got ${bearerOf(request)}`));
    expect((await send()).reply).toBe("Got ");
    await call("endpoints.update", { id, auth: { type: "JWT" } });
    await call("endpoints.update", { id, active: true });
    expect((await send()).reply).toBe("Got [token]");
    await call("endpoints.update", { id, auth: null });
    expect((await send()).reply).toBe("Got ");
  });

  test("has a key that is published a week before it signs and a day after, unless it is retired", async () => {
    const { send } = await endpoint({ type: "JWT" }, receive);
    async function state() {
      expect((await send()).status).toBe(204);
      return {
        signs: decodeProtectedHeader(lastToken()).kid,
        published: (await published()).map(({ kid }: any) => kid),
      };
    }
    const { signs: first } = await state();
    const rotations = await Promise.all([attempt("endpoints.rotateKey"), attempt("endpoints.rotateKey")]);
    expect(rotations.map(({ status }) => status).toSorted()).toEqual([200, 422]);
    const second = (await published())[1].kid;
    expect(await state()).toEqual({ signs: first, published: [first, second] });
    await advance(7 * 86_400);
    expect(await state()).toEqual({ signs: second, published: [first, second] });
    await advance(86_400);
    expect(await state()).toEqual({ signs: second, published: [second] });

    const leaked = lastToken();
    await call("endpoints.rotateKey");
    const third = (await published())[1].kid;
    await call("endpoints.retireOldKeys");
    expect(await state()).toEqual({ signs: third, published: [third] });
    await expect(verify(leaked)).rejects.toThrow("no applicable key");
  });
});

describe("OAuth", () => {
  const authAt = (tokenUrl: string) => ({ type: "OAUTH2", tokenUrl, clientId: "tandem", clientSecret: SECRET });
  const accept = () => new Response(null, { status: 204 });

  function authorizationServer(credentialsIn: "header" | "form") {
    const issued: string[] = [];
    const tokenUrl = addressOf(async (request) => {
      const form = new URLSearchParams(await request.text());
      const basic = atob(request.headers.get("authorization")?.slice("Basic ".length) ?? "").split(":");
      const given =
        credentialsIn === "header" ? basic.map(decodeURIComponent) : [form.get("client_id"), form.get("client_secret")];
      if (
        given.join() !== `tandem,${SECRET}` ||
        form.get("grant_type") !== "client_credentials" ||
        form.get("scope") !== "hooks"
      )
        return Response.json({ error: "invalid_client" }, { status: 401 });
      issued.push(randomUUID());
      return Response.json({ access_token: issued.at(-1), token_type: "Bearer", expires_in: "600" });
    });
    const receive: Handler = (request) =>
      new Response(null, { status: bearerOf(request) === issued.at(-1) ? 204 : 401 });
    return { auth: { ...authAt(tokenUrl), scope: "hooks" }, issued, receive };
  }

  test.each(["header", "form"] as const)(
    "gets one token from a server that reads the %s, and renews it in time",
    async (where) => {
      const { auth, issued, receive } = authorizationServer(where);
      const { send } = await endpoint(auth, receive);
      expect(await Promise.all([send(), send(), send()])).toMatchObject(Array(3).fill({ status: 204 }));
      expect(issued).toHaveLength(1);
      await advance(580);
      expect([(await send()).status, issued.length]).toEqual([204, 2]);
    },
  );

  test("delivers an event whose token was revoked, with a new one", async () => {
    const { auth, issued, receive } = authorizationServer("header");
    const { id, send } = await endpoint(auth, receive);
    await send();
    issued.push("revoked the others");
    await merchant.wallet("pm_card_visa");
    await expect
      .poll(() => ctx.db.webhookDelivery.findFirst({ where: { endpointId: id }, orderBy: { id: "desc" } }))
      .toMatchObject({ status: "DELIVERED", attempts: [{ status: 401 }, { status: 204 }] });
  });

  test.each<[string, Handler]>([
    [
      "answered 401 (invalid_client)",
      () => Response.json({ error: "invalid_client", error_description: SECRET }, { status: 401 }),
    ],
    ["answered 410", () => Response.json({ error: SECRET }, { status: 410 })],
    [
      "answered 307",
      () =>
        Response.redirect(
          addressOf(() => Response.json({ access_token: "followed" })),
          307,
        ),
    ],
    ["answered without a usable access_token", () => new Response("<html>")],
    ["answered without a usable access_token", () => Response.json({ access_token: "two\r\nlines" })],
  ])("sends nothing, and says why, when the token address %s", async (why, answer) => {
    const { id, send } = await endpoint(authAt(addressOf(answer)), accept);
    expect(await send()).toMatchObject({ status: null, reply: `The token address ${why}` });
    expect(await ctx.db.webhookEndpoint.findUnique({ where: { id } })).toMatchObject({ pausedAt: null });
  });

  test("keeps the secret encrypted, never shows it, and wants it again for a new address", async () => {
    const { auth, receive, issued } = authorizationServer("header");
    const { id, send } = await endpoint(auth, receive);
    await send();
    const listed = await call("endpoints.list", { merchantId: merchant.id });
    const { clientSecret: _, ...shown } = auth;
    expect(listed.find((each: any) => each.id === id).auth).toEqual(shown);
    const kept = JSON.stringify([
      listed,
      await ctx.db.webhookEndpoint.findMany(),
      await call("audit.list", {}),
      gateway.logLines,
    ]);
    expect([SECRET, ...issued].filter((secret) => kept.includes(secret))).toEqual([]);

    const moved = await attempt("endpoints.update", {
      id,
      auth: { ...shown, tokenUrl: server.url, clientSecret: " " },
    });
    expect(moved.error?.data.fields).toEqual({ "auth.clientSecret": "Client secret is required" });
  });

  test("outside the sandbox has a token address that must be HTTPS and public, when it is saved and when it is called", async () => {
    const production = {
      ...ctx,
      instances: new Map(),
      settings: { ...ctx.settings, sandboxUrl: null, webhookHosts: [] },
    };
    const { port } = new URL(server.url);
    const staff = { merchantId: null } as Parameters<typeof createEndpoint>[1];
    for (const tokenUrl of [
      `http://localhost:${port}/`,
      `https://127.0.0.1:${port}/`,
      `https://me:pw@localhost:${port}/`,
    ]) {
      const given = {
        merchantId: merchant.id,
        url: `https://localhost:${port}/`,
        events: [],
        auth: authAt(tokenUrl) as never,
      };
      await expect(createEndpoint(production, staff, given)).rejects.toMatchObject({
        extras: { errors: [{ instance: "/auth/tokenUrl" }] },
      });
    }
    const sealedClientSecret = encrypt(ctx, "webhook secrets", SECRET);
    await expect(
      accessTokenOf(production, { tokenUrl: `https://localhost:${port}/`, clientId: "tandem", sealedClientSecret }),
    ).rejects.toThrow(/could not be reached: .*not allowed/);
  });
});
