import { exec } from "node:child_process";
import { randomUUID } from "node:crypto";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import { Webhook } from "standardwebhooks";
import { serve } from "@/testing/http-server";
import { expectAccessible } from "../support/accessibility";
import { fillCard } from "../support/card-fields";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button, chooseAction, press, shownValue } from "./dialogs";

test("an operator takes a new merchant from nothing to its first payment and its webhooks", async ({
  page,
  context,
  allowConsole,
}) => {
  allowConsole(/status of 400/);
  const name = `<b>Núñez</b> & Co ${randomUUID().slice(0, 8)}`;
  const received: unknown[] = [];
  let secret = "";
  let refusal: number | null = null;
  const receiver = await serve(async (request) => {
    if (refusal) return new Response("<i>Down for repairs</i>", { status: refusal });
    received.push(new Webhook(secret).verify(await request.text(), Object.fromEntries(request.headers)));
    return new Response("Thanks");
  });

  await test.step("create the merchant", async () => {
    await signIn(page, "ADMIN", "/admin/merchants");
    await button(page, "New merchant").click();
    await press(page, "Create merchant");
    await expect(page.getByText("Name is required.")).toBeVisible();
    await expect(page.getByLabel("Name", { exact: true })).toBeFocused();
    await expectAccessible(page);
    await page.getByLabel("Name", { exact: true }).fill(name);
    await button(page, "Create merchant").dblclick();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
    await expect(page.getByText("No API clients yet")).toBeVisible();
  });

  await test.step("change its settings", async () => {
    await button(page, "Edit features and channels").click();
    await page.getByLabel("Minimum charge").fill("0,50");
    await press(page, "Save");
    await expect(page.getByLabel("Minimum charge")).toHaveAttribute("aria-invalid", "true");
    await page.getByLabel("Minimum charge").fill("$.50");
    await press(page, "Save");
    await expect(page.getByText("$0.50")).toBeVisible();
    await expect(button(page, "Edit features and channels")).toBeFocused();
  });

  await test.step("add an endpoint", async () => {
    await button(page, "Add endpoint").click();
    await page.getByLabel("URL").fill(receiver.url);
    await press(page, "Add endpoint");
    secret = await shownValue(page, "Signing secret");
    await press(page, "Done");
  });

  await test.step("create a client, run its command and pay", async () => {
    await button(page, "New API client").click();
    await page.getByLabel("Name", { exact: true }).fill("Billing server");
    await button(page, "Create client").dblclick();
    await page.getByText("Try it with a $1.00 checkout").click();
    const { stdout } = await promisify(exec)(await shownValue(page, "Command"));
    await expectAccessible(page);
    await press(page, "Done");
    await expect(page.getByRole("row", { name: /Billing server/ })).toHaveCount(1);

    const shopper = await context.newPage();
    await shopper.goto(JSON.parse(stdout).data.hostedUrl);
    await fillCard(shopper);
    await button(shopper, "Pay $1.00").click();
    await expect(shopper.getByRole("heading", { name: "Payment complete" })).toBeVisible();
    await shopper.close();
    await expect.poll(() => received).toMatchObject([{ name: "PAYMENT_SUCCEEDED", payload: { amount: 100 } }]);
  });

  await test.step("see a test event pause the endpoint, resume it, and resend the event", async () => {
    refusal = 410;
    await chooseAction(page, receiver.url, "Send a test event");
    await press(page, "Send");
    await expect(page.getByRole("list", { name: "Attempts" })).toContainText("<i>Down for repairs</i>");
    await expectAccessible(page);
    refusal = null;
    await page.goBack();
    await expect(page.getByRole("row", { name: /410 Gone/ })).toContainText("Paused");
    await page.goto("/admin/attention");
    const paused = page.getByRole("listitem").filter({ hasText: receiver.url });
    await paused.getByRole("button", { name: "Resume" }).click();
    await expect(paused).toHaveCount(0);

    await page.getByRole("navigation").getByRole("link", { name: "Webhooks" }).click();
    await page.getByLabel("Viewing").selectOption({ label: name });
    await expect(page.getByRole("row")).toHaveText([/Event/, /TEST_EVENT.*Failed/, /PAYMENT_SUCCEEDED.*Delivered/]);
    await button(page, "Resend all failed (1)").click();
    await press(page, "Resend");
    await expect(page.getByRole("row", { name: /TEST_EVENT/ })).toContainText("Delivered");
    expect(received).toMatchObject([{ name: "PAYMENT_SUCCEEDED" }, { name: "TEST_EVENT" }]);

    await page.getByLabel("Status").selectOption("Failed");
    await page.reload();
    await expect(page.getByText("No webhooks match these filters")).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("find it all in the audit log, on a phone", async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await button(page, "Menu").click();
    await page.getByRole("link", { name: "Audit log" }).click();
    await expect(page.getByRole("table").getByRole("button")).toHaveText([
      "Failed webhooks resent",
      "Endpoint resumed",
      "Test event sent",
      "API client created",
      "Endpoint created",
      "Merchant updated",
      "Merchant created",
    ]);
    await expectAccessible(page);
    await button(page, "Merchant updated").click();
    await expect(page.getByRole("dialog")).toContainText("$0.01 → $0.50");
  });
  await receiver.close();
});
