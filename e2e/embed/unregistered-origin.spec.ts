import { expect } from "@playwright/test";
import { buy, callsOf, checkoutFrame, newBill, test } from "./store";

// The same store under a name that its merchant has not registered.
test.use({
  launchOptions: async ({ launchOptions }, use) => {
    await use({ ...launchOptions, args: [...launchOptions.args!, "--host-resolver-rules=MAP store.test 127.0.0.1"] });
  },
});

test("a page on an unregistered origin cannot frame the checkout", async ({ page, storeUrl, allowConsole }) => {
  allowConsole(/frame-ancestors/);
  const { checkoutSessionId } = await newBill();
  await page.clock.install();
  await page.goto(storeUrl.replace("127.0.0.1", "store.test"));
  const refusal = page.waitForEvent("console", (message) => message.text().includes("frame-ancestors"));
  await buy(page, checkoutSessionId, "inline");
  await refusal;
  await page.clock.fastForward(30_000);
  await expect.poll(() => callsOf(page)).toMatchObject([["onError", { code: "LOAD_FAILED" }]]);
  await expect(checkoutFrame(page).getByText("$25.00")).toHaveCount(0);
});
