import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { createLogger } from "@/server/platform/log";
import { createMetrics } from "@/server/platform/metrics";
import { explainFailure } from "./explain-failure";
import { countServerErrors, logConsoleErrors } from "./watch-app";

const lines: any[] = [];
const ctx = { metrics: createMetrics(), log: createLogger("info", { write: (line) => lines.push(JSON.parse(line)) }) };
const outage = Object.assign(new Error("connect ECONNREFUSED 127.0.0.1:5432"), { code: "ECONNREFUSED" });

test("5xx replies are counted by their door", async () => {
  const server = createServer(({ headers }, response) => response.writeHead(Number(headers.status)).end());
  countServerErrors(server, () => ctx);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const get = (path: string, status: string) =>
    fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, { headers: { status } });

  await get("/v2/payments", "422");
  const paths = "/v2/payments /oauth2/token /processor/events /checkout/1 /api/checkout/pay /admin?a=1 /readyz /docs";
  for (const [index, path] of paths.split(" ").entries()) await get(path, index % 2 ? "500" : "503");
  const counts = async () =>
    Object.fromEntries((await ctx.metrics.serverErrors.get()).values.map(({ labels, value }) => [labels.door, value]));
  await expect.poll(counts).toEqual({ api: 2, processor: 1, checkout: 2, staff: 1, probes: 1, other: 1 });
});

test("what a library prints goes to the log, without a stack or a secret", () => {
  const print = vi.fn();
  const target: Pick<Console, "error" | "warn"> = { error: print, warn: print };
  logConsoleErrors(target, () => ctx);
  target.error("⨯", outage);
  target.error("⨯", outage);
  target.error("Refused %s", "sk_live_abc");
  target.error("⨯", Object.assign(new Error("aborted"), { code: "ECONNRESET" }));
  target.warn(new Error("Failed to find Server Action."));
  expect(print).not.toHaveBeenCalled();
  expect(lines.map(({ service, err }) => [service, err])).toEqual([
    ["DATABASE", { type: "Error", code: "ECONNREFUSED", message: outage.message }],
    [undefined, { message: "Refused [secret]" }],
    [undefined, { message: "Failed to find Server Action." }],
  ]);
});

test("a command that an outage ends names the service, and a bug stays as it is", async () => {
  const bug = new TypeError("x is undefined");
  expect(await explainFailure(bug)).toBe(bug);
  expect(await explainFailure(outage)).toMatchObject({
    name: "Failure",
    message: expect.stringMatching(/DATABASE_URL/),
  });
});
