import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { createRemoteJWKSet, importSPKI, jwtVerify } from "jose";
import { serve } from "@/testing/http-server";
import { expectAccessible } from "../support/accessibility";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button, chooseAction, press, shownValue } from "./dialogs";

test("an admin gives an endpoint a JWT, then OAuth and fewer events, and rotates the key", async ({
  page,
  allowConsole,
}) => {
  allowConsole(/status of 400/);
  const tokens: string[] = [];
  const receiver = await serve(async ({ url, headers }) => {
    if (url.endsWith("/token")) return Response.json({ access_token: "from-the-merchant" });
    tokens.push(headers.get("authorization")!.replace("Bearer ", ""));
    return new Response("Thanks");
  });
  const row = page.getByRole("row", { name: receiver.url });
  async function tokenOfTest() {
    await chooseAction(page, receiver.url, "Send a test event");
    await press(page, "Send");
    await expect(page.getByRole("list", { name: "Attempts" })).toContainText("Thanks");
    await page.goBack();
    return tokens.at(-1)!;
  }

  const name = `Clinic ${randomUUID().slice(0, 8)}`;
  await signIn(page, "ADMIN", "/admin/merchants");
  await button(page, "New merchant").click();
  await page.getByLabel("Name", { exact: true }).fill(name);
  await press(page, "Create merchant");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
  const subject = page.url().split("/").at(-1);

  await test.step("a JWT, which the address and the PEM on the page both verify", async () => {
    await button(page, "Add endpoint").click();
    await page.getByLabel("URL").fill(receiver.url);
    await page.getByLabel("Authorization header").selectOption("JWT");
    await expectAccessible(page);
    await press(page, "Add endpoint");
    await shownValue(page, "Signing secret");
    await press(page, "Done");
    const token = await tokenOfTest();

    await button(page, "Public keys").click();
    await jwtVerify(token, createRemoteJWKSet(new URL(await shownValue(page, "JWKS address"))), { subject });
    await jwtVerify(token, await importSPKI(await shownValue(page, "Current key"), "ES256"), { subject });
  });

  await test.step("a rotation, cut short", async () => {
    await press(page, "Rotate key");
    await expect(page.getByRole("dialog")).toContainText("seven days");
    await press(page, "Rotate key");
    const next = await shownValue(page, "Next key");
    await expectAccessible(page);
    await press(page, "Retire older keys");
    await expect(page.getByRole("dialog")).toContainText("at once");
    await press(page, "Retire older keys");
    await expect(page.getByRole("figure", { name: "Current key" })).toContainText(next);
    await press(page, "Done");
  });

  await test.step("OAuth, and one event fewer", async () => {
    await chooseAction(page, receiver.url, "Change authorization");
    await page.getByLabel("Authorization header").selectOption("OAUTH2");
    await page.getByLabel("Token address").fill(`${receiver.url}/token`);
    await page.getByLabel("Client id").fill("tandem");
    await press(page, "Save");
    await expect(page.getByLabel("Client secret")).toBeFocused();
    await expectAccessible(page);
    await page.getByLabel("Client secret").fill(randomUUID());
    await press(page, "Save");
    await expect(row).toContainText(/All \d+\s*OAuth/);
    expect(await tokenOfTest()).toBe("from-the-merchant");

    await chooseAction(page, receiver.url, "Choose events");
    await page.getByLabel("DISPUTE_WON").uncheck();
    await press(page, "Save");
    await expect(row).toContainText(/\d+ of \d+\s*OAuth/);
  });
  await receiver.close();
});
