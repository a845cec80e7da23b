import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { afterAll, expect, it, vi } from "vitest";
import { testGateway } from "@/testing/gateway";

const gateway = await testGateway();
const { merchant } = gateway;

const guide = readFileSync(new URL("../docs/integrating.md", import.meta.url), "utf8");
const code = [...guide.matchAll(/^```ts\r?\n(.*?)^```/gms)].map(([, block]) => block).join("\n");
const folder = mkdtempSync(join(tmpdir(), "tandem-guide-"));
const program = join(folder, "guide.mts");
const inProject = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
writeFileSync(program, code.replace('"tandem-checkout-client"', JSON.stringify(inProject("client/index"))));
afterAll(() => rmSync(folder, { recursive: true }));

async function payAsShopper(hostedUrl: string) {
  const id = hostedUrl.split("/").at(-1);
  const { accessToken, bill } = (await merchant.get(`/v2/checkout-sessions/${id}`)).data;
  const paymentAllocations = [{ amount: bill.amount, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } }];
  await merchant.post("/v2/payments", { paymentAllocations }, { Authorization: accessToken, "X-Checkout-Id": id });
}

it("the guide's code has no type errors", () => {
  const checked = ts.createProgram([program], {
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    lib: ["lib.es2023.d.ts"],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    typeRoots: [inProject("node_modules/@types")],
    types: ["node"],
  });
  const faults = checked.getSemanticDiagnostics(checked.getSourceFile(program));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

it("the guide's code goes from token to checkout, split payment, webhook and refund", async () => {
  vi.stubEnv("TANDEM_URL", gateway.url);
  vi.stubEnv("TANDEM_MERCHANT_ID", merchant.id);
  vi.stubEnv("TANDEM_CLIENT_ID", merchant.clientId);
  vi.stubEnv("TANDEM_CLIENT_SECRET", merchant.clientSecret);
  vi.stubEnv("TANDEM_WEBHOOK_SECRET", merchant.webhookSecret);
  const printed: string[] = [];
  vi.spyOn(console, "log").mockImplementation((line) => printed.push(line));

  const shop = () => vi.waitUntil(() => printed[0], 60_000).then((line) => payAsShopper(line.replace("Pay at ", "")));
  const [{ receiveWebhook }] = await Promise.all([import(program), shop()]);
  expect(printed.splice(0).slice(1)).toEqual([
    "Checkout COMPLETED, 4500 cents taken",
    "Declined: ROLLED_BACK, FAILED",
    "Payment COMPLETED on attempt 2",
    "Refund COMPLETED, 1500 cents",
    "Paid 10000, refunded 1500",
    "Paid 4500, refunded 0",
  ]);

  await gateway.webhooks("");
  const received = await gateway.sandbox.control("/webhooks?contains=");
  const forged = { ...received[0], body: `${received[0].body} ` };
  const statuses = new Set();
  for (const { headers, body } of [...received, ...received, forged])
    statuses.add((await receiveWebhook(new Request(gateway.url, { method: "POST", headers, body }))).status);
  expect([...statuses]).toEqual([204, 400]);
  expect(printed.toSorted()).toEqual(["Fulfil an order of 10000 cents", "Fulfil an order of 4500 cents"]);
});
