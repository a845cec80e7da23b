import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { CHANNEL } from "@/widget/embed/protocol";
import { stack } from "../support/stack";
import { buy, callsOf, checkoutFrame, newBill, test } from "./store";

test("messages count only from the widget's own frame, on the gateway's origin", async ({ page, storeUrl }) => {
  const { checkoutSessionId } = await newBill();
  await page.goto(storeUrl);
  await buy(page, checkoutSessionId, "inline");
  await expect.poll(() => callsOf(page)).toEqual([["onReady"]]);

  const deliver = (from: "frame" | "page", origin: string, data: unknown) =>
    page.evaluate(
      (given) => {
        const source = given.from === "frame" ? frames[0] : window;
        dispatchEvent(new MessageEvent("message", { source, origin: given.origin, data: given.data }));
      },
      { from, origin, data },
    );
  const success = { channel: CHANNEL, type: "success", event: { checkoutSessionId } };
  await deliver("page", stack().baseUrl, success);
  await deliver("frame", storeUrl, success);
  await deliver("frame", stack().baseUrl, { ...success, channel: "another" });
  await deliver("frame", stack().baseUrl, null);
  expect(await callsOf(page)).toEqual([["onReady"]]);

  await deliver("frame", stack().baseUrl, success);
  await deliver("frame", stack().baseUrl, success);
  expect(await callsOf(page)).toEqual([["onReady"], ["onSuccess", { checkoutSessionId }]]);
});

test("wrong options are named, and an unknown session is reported", async ({ page, storeUrl, allowConsole }) => {
  allowConsole(/status of 404/);
  await page.goto(storeUrl);
  const open = (options: object) => page.evaluate((given) => void Tandem.checkout(given), options);
  await expect(open({ container: "#checkout" })).rejects.toThrow(/checkoutSessionId must be/);
  await expect(open({ checkoutSessionId: "../admin" })).rejects.toThrow(/checkoutSessionId must be/);
  await expect(open({ checkoutSessionId: "a", container: "#absent" })).rejects.toThrow(/container must be/);
  await expect(open({ checkoutSessionId: "a", display: "banner" })).rejects.toThrow(/inline, modal, drawer, popup/);

  await buy(page, randomUUID(), "inline");
  await expect(checkoutFrame(page).getByRole("heading", { name: "We can’t find this link" })).toBeVisible();
  await expect.poll(() => callsOf(page)).toMatchObject([["onReady"], ["onError", { code: "SESSION_NOT_FOUND" }]]);
});

test("a frame that fails to load once offers a retry", async ({ page, storeUrl, allowConsole }) => {
  allowConsole(/ERR_FAILED/);
  const { checkoutSessionId } = await newBill();
  await page.clock.install();
  await page.goto(storeUrl);
  await page.route("**/checkout/*", (route) => route.abort(), { times: 1 });
  await Promise.all([page.waitForEvent("requestfailed"), buy(page, checkoutSessionId, "modal")]);
  await page.clock.fastForward(30_000);
  await expect(page.getByRole("alert")).toContainText("The checkout could not be loaded.");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(checkoutFrame(page).getByRole("button", { name: "Pay $25.00" })).toBeVisible();
  await expect.poll(() => callsOf(page)).toMatchObject([["onError", { code: "LOAD_FAILED" }], ["onReady"]]);
});
