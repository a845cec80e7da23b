import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { checkPort } from "./check-port";
import { checkedSettings, localUrl, readLaunchSettings } from "./launch-settings";

test("with nothing set, the sandbox runs on loopback beside the gateway", () => {
  expect(readLaunchSettings({ PORT: "", STRIPE_SECRET_KEY: " " })).toEqual({
    mode: "sandbox",
    host: "127.0.0.1",
    port: 3000,
    sandboxPort: 3001,
    dataDir: resolve(".tandem"),
  });
  expect(readLaunchSettings({ PORT: " 8080\n" })).toMatchObject({ port: 8080, sandboxPort: 8081 });
});

test("a Stripe key turns production on", () => {
  expect(readLaunchSettings({ STRIPE_SECRET_KEY: "sk_live_1", PORT: "65535" }).mode).toBe("production");
});

test.each([
  [{ PORT: "http" }, 'PORT must be a whole number from 1 to 65535, and is "http"'],
  [{ PORT: "80.5" }, "PORT must be"],
  [{ PORT: "0" }, "PORT must be"],
  [{ PORT: "65535" }, "SANDBOX_PORT must be"],
  [{ SANDBOX_PORT: "3000" }, "SANDBOX_PORT must differ from PORT"],
  [{ STRIPE_PUBLISHABLE_KEY: "pk_live_1" }, "STRIPE_SECRET_KEY is required with STRIPE_PUBLISHABLE_KEY"],
  [{ STRIPE_SECRET_KEY: "sk_live_1", TANDEM_SANDBOX_URL: "http://localhost" }, "TANDEM_SANDBOX_URL turns on the demo"],
])("%j is refused by name", (env, message) => {
  expect(() => readLaunchSettings(env)).toThrow(message);
});

test("all faults of the production settings are listed at once", () => {
  expect(() => checkedSettings({ STRIPE_SECRET_KEY: "pk_live_1" })).toThrow(
    /DATABASE_URL is required[^]*TANDEM_SECRET is required[^]*STRIPE_SECRET_KEY must start with/,
  );
});

test("a server on every address is reached over loopback, and an IPv6 address gets its brackets", () => {
  expect(localUrl("0.0.0.0", 80)).toBe("http://127.0.0.1:80");
  expect(localUrl(readLaunchSettings({ HOST: "[::1]" }).host, 80)).toBe("http://[::1]:80");
});

test("a port in use is named with its setting, and is accepted once it is free", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;

  await expect(checkPort("SANDBOX_PORT", port, "127.0.0.1")).rejects.toThrow(
    `Port ${port} is in use. Stop what uses it, or set SANDBOX_PORT`,
  );
  server.close();
  await expect(checkPort("SANDBOX_PORT", port, "127.0.0.1")).resolves.toBeUndefined();
});
