import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { query } from "@/testing/sql";
import { totp } from "@/testing/totp";
import { expectAccessible } from "../support/accessibility";
import { stack } from "../support/stack";
import { loginOf, signIn, submitSignIn } from "../support/staff";
import { test, watchConsole } from "../support/watched-test";
import { button, chooseAction, press, shownValue } from "./dialogs";

test("someone is invited, sets up two-step sign-in, signs in with it, and is disabled", async ({ page, browser }) => {
  const name = `Zoë ${randomUUID().slice(0, 8)}`;
  const login = { email: `${randomUUID()}@example.com`, password: "four unrelated words here" };
  await signIn(page, "MANAGER", "/admin/staff");
  await button(page, "Invite").click();
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Email").fill(login.email);
  await press(page, "Create invitation");
  const link = await shownValue(page, "Link");
  await press(page, "Done");
  await expect(page.getByRole("row", { name: login.email })).toContainText("Invited");
  await expectAccessible(page);

  const invitee = await (await browser.newContext()).newPage();
  const consoleErrors = await watchConsole(invitee.context());
  await invitee.goto(link);
  await expectAccessible(invitee);
  await invitee.getByLabel("New password").fill(login.password);
  await invitee.getByLabel("Repeat the password").fill(login.password);
  await button(invitee, "Set password and sign in").click();
  await expect(invitee.getByRole("navigation", { name: "Dashboard" }).getByRole("link")).toHaveCount(12);

  await button(invitee, `Account: ${name}`).click();
  await invitee.getByRole("link", { name: "Password and two-step sign-in" }).click();
  await button(invitee, "Set up").click();
  await invitee.getByLabel("Your password").fill(login.password);
  await press(invitee, "Continue");
  const key = await shownValue(invitee, "Key, if you can’t scan");
  await expectAccessible(invitee);
  await invitee.getByLabel("Code", { exact: true }).fill(totp(key));
  await press(invitee, "Turn on");
  await expect(invitee.getByRole("list", { name: "Backup codes" }).getByRole("listitem")).toHaveCount(10);
  await press(invitee, "Done");

  await button(invitee, `Account: ${name}`).click();
  await button(invitee, "Sign out").click();
  await expect(invitee.getByText("You are signed out.")).toBeVisible();
  await invitee.goto(link);
  await expect(invitee.getByRole("heading")).toHaveText("This link no longer works");
  await invitee.goto("/admin/webhooks?state=FAILED");
  await submitSignIn(invitee, login);
  // The next code, since this half-minute's may be the one that turned two-step sign-in on.
  await invitee.getByLabel("Code").fill(totp(key, Date.now() + 30_000));
  await button(invitee, "Verify").click();
  await expect(invitee).toHaveURL("/admin/webhooks?state=FAILED");
  await expect(invitee.getByRole("table").or(invitee.getByText("No webhooks match"))).toBeVisible();
  await expect(button(invitee, "Send a test event")).toBeHidden();
  await invitee.goto("/admin/staff");
  await expect(invitee.getByRole("heading")).toHaveText("You don’t have access to that page");
  expect(consoleErrors).toEqual([]);

  await chooseAction(page, name, "Disable");
  await press(page, "Disable");
  await expect(page.getByRole("row", { name: login.email })).toContainText("Disabled");
  await invitee.goto("/admin/webhooks");
  await expect(invitee.getByRole("heading")).toHaveText("Sign in");
  await invitee.context().close();
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the form refuses a wrong password, keeps the address, and leads to the page asked for", async ({ page }) => {
    const login = loginOf("AGENT");
    await page.goto("/admin");
    await submitSignIn(page, { ...login, password: "not the password" });
    await expect(page.getByRole("alert")).toContainText("don’t match an account");
    await expect(page.getByLabel("Email")).toHaveValue(login.email);
    await submitSignIn(page, login);
    await expect(page).toHaveURL("/agent");
  });
});

test("an idle page warns, and then leaves for the sign-in form", async ({ page, allowConsole }) => {
  allowConsole(/status of 401/);
  await page.clock.install();
  await signIn(page, "VIEWER", "/admin/webhooks?q=nothing");
  await expect(page.getByText("No webhooks match")).toBeVisible();

  async function stayIdle(seconds: number) {
    await query(
      stack().databaseUrl,
      `UPDATE staff_sessions SET "lastActiveAt" = now() - make_interval(secs => $1) WHERE "userId" = (SELECT id FROM staff_members WHERE email = $2)`,
      [seconds, loginOf("VIEWER").email],
    );
    await page.clock.fastForward(seconds * 1000);
  }

  await stayIdle(14 * 60);
  const extended = page.waitForResponse(/session\.keepAlive/);
  await button(page, "Stay signed in").press("Enter");
  await extended;
  await expect(page.getByRole("dialog")).toBeHidden();

  await stayIdle(15 * 60);
  await expect(page.getByText("Your session has ended")).toBeVisible();
  await page.clock.resume();
  await expectAccessible(page);
  await submitSignIn(page, loginOf("VIEWER"));
  await expect(page).toHaveURL("/admin/webhooks?q=nothing");
});
