import { describe, expect, test } from "vitest";
import { seedStaff } from "@/prisma/seed/staff";
import { testGateway } from "@/testing/gateway";
import { createStaff, PASSWORD, setUpTwoStep, signedIn, staffBrowser } from "@/testing/staff";
import { totp } from "@/testing/totp";
import { createAdmin } from "./create-admin";
import { returnPath } from "./request";
import { resetAdmin } from "./reset-admin";

const gateway = await testGateway({ worker: false });
const { ctx, merchant } = gateway;
const manager = () => signedIn(ctx, "MANAGER", merchant.id);
const advanceMinutes = (minutes: number) => gateway.advance(minutes * 60, { processorToo: false });

const WRONG = "/sign-in?notice=wrong-password";
const LOCKED = "/sign-in?notice=locked";
const WRONG_CODE = "/sign-in/code?notice=wrong-code";

const statusOf = async (browser: ReturnType<typeof staffBrowser>) => (await browser.attempt("session.status")).status;

async function failTimes(email: string, times: number) {
  const pages = await Promise.all(
    Array.from({ length: times }, () => staffBrowser(ctx).signIn(email, "not the password")),
  );
  return {
    wrong: pages.filter((page) => page === WRONG).length,
    locked: pages.filter((page) => page === LOCKED).length,
  };
}

describe("the password", () => {
  test("leads back to the page that was asked for, in any letter case of the address", async () => {
    const { email } = await createStaff(ctx, "VIEWER", merchant.id);
    const browser = staffBrowser(ctx);
    const next = "/admin/payments?q=4242&status=FAILED";
    expect(await browser.submit("sign-in", { email: ` ${email.toUpperCase()} `, password: PASSWORD, next })).toBe(next);
    expect(await statusOf(browser)).toBe(200);
  });

  test.each([
    "https://example.com/admin",
    "//example.com",
    "/admin/..//example.com",
    "/admin/%2e%2e//x",
    "/admin/\\x",
    "/admin\r\nX: 1",
    "/administer",
    "/v2/payments",
  ])("never leads to %j", (asked) => expect(returnPath(asked)).toBeNull());

  test("gets the same reply for a wrong password, an unknown address and a malformed one", async () => {
    const { email } = await createStaff(ctx, "VIEWER", merchant.id);
    const browser = staffBrowser(ctx);
    for (const [address, password] of [
      [email, "not the password"],
      [email, "x".repeat(500)],
      ["nobody@example.com", PASSWORD],
      ["a\0b", PASSWORD],
      ["", ""],
    ])
      expect(await browser.signIn(address!, password)).toBe(WRONG);
    expect(await statusOf(browser)).toBe(401);
  });

  test("can be changed with the present one, which ends the other sessions", async () => {
    const staff = await manager();
    const elsewhere = staffBrowser(ctx);
    await elsewhere.signIn(staff.email);
    const newPassword = "twelve chars";
    const fieldsFor = async (input: object) =>
      (await staff.attempt("account.changePassword", input)).error?.data.fields;
    expect(await fieldsFor({ password: "wrong", newPassword })).toEqual({
      password: "That is not your current password",
    });
    expect(await fieldsFor({ password: PASSWORD, newPassword: "eleven char" })).toEqual({
      newPassword: "New password must have at least 12 characters",
    });
    await staff.call("account.changePassword", { password: PASSWORD, newPassword });
    expect([await statusOf(staff), await statusOf(elsewhere)]).toEqual([200, 401]);
    expect(await elsewhere.signIn(staff.email)).toBe(WRONG);
    expect(await elsewhere.signIn(staff.email, newPassword)).toBe("/admin");
  });
});

describe("the lock-out", () => {
  test("comes with the tenth failure in a row, and ends after 30 minutes", async () => {
    const { email, id } = await createStaff(ctx, "VIEWER", merchant.id);
    const browser = staffBrowser(ctx);
    expect(await failTimes(email, 9)).toEqual({ wrong: 9, locked: 0 });
    expect(await staffBrowser(ctx).signIn(email)).toBe("/admin");
    // Sent together, and still only ten are checked.
    expect(await failTimes(email, 15)).toEqual({ wrong: 9, locked: 6 });
    expect(await ctx.db.auditEntry.count({ where: { staffId: id, action: "staff.locked_out" } })).toBe(1);
    await advanceMinutes(29);
    expect(await browser.signIn(email)).toBe(LOCKED);
    await advanceMinutes(1);
    expect(await browser.signIn(email)).toBe("/admin");
  });

  test("is shown to a manager, who can end it", async () => {
    const { email, id } = await createStaff(ctx, "AGENT", merchant.id);
    await failTimes(email, 10);
    const { call } = await manager();
    expect(await call("members.list", { q: email })).toMatchObject([{ status: "LOCKED" }]);
    await call("members.unlock", { id });
    expect(await staffBrowser(ctx).signIn(email)).toBe("/agent");
  });

  test("by a stranger stops neither another address nor the member's own browser", async () => {
    const { email } = await createStaff(ctx, "ADMIN", null);
    const [own, elsewhere] = [staffBrowser(ctx), staffBrowser(ctx)];
    elsewhere.headers["x-forwarded-for"] = "198.51.100.4";
    await own.signIn(email);
    await failTimes(email, 10);
    expect([await own.signIn(email), await elsewhere.signIn(email)]).toEqual(["/admin", "/admin"]);
    expect(await staffBrowser(ctx).signIn(email)).toBe(LOCKED);
  });

  test("stops guesses from many addresses, and an address that tries many accounts", async () => {
    const [target, other] = [await createStaff(ctx, "ADMIN", null), await createStaff(ctx, "ADMIN", null)];
    const [own, sprayer] = [staffBrowser(ctx), staffBrowser(ctx)];
    sprayer.headers["x-forwarded-for"] = "198.51.100.5";
    await own.signIn(target.email);
    await sprayer.signIn(target.email, "not the password");
    const subject = { in: [`${target.email} new-browsers`, "* 198.51.100.5"] };
    await ctx.db.signInFailure.updateMany({ where: { subject }, data: { count: 100 } });
    expect([await staffBrowser(ctx).signIn(target.email), await sprayer.signIn(other.email)]).toEqual([LOCKED, LOCKED]);
    expect(await own.signIn(target.email)).toBe("/admin");
  });

  test("ends with a reset from the command line, as do a lost second step and old sign-ins", async () => {
    const admin = await signedIn(ctx, "ADMIN", null);
    const { email } = admin;
    await setUpTwoStep(admin);
    await failTimes(email, 10);
    await expect(resetAdmin(ctx, { email: "nobody@example.com", password: PASSWORD })).rejects.toThrow(email);
    await resetAdmin(ctx, { email: email.toUpperCase(), password: "a new long password" });
    expect(await statusOf(admin)).toBe(401);
    expect(await staffBrowser(ctx).signIn(email, "a new long password")).toBe("/admin");
  });

  test("of the token endpoint is by address too, and ends after a minute", async () => {
    const ask = async (client_secret: string, address: string) => {
      const body = new URLSearchParams({
        grant_type: "client_credentials",
        client_id: merchant.clientId,
        client_secret,
      });
      const headers = { "x-forwarded-for": address };
      return (await fetch(`${gateway.url}/oauth2/token`, { method: "POST", headers, body })).status;
    };
    for (let tries = 0; tries < 10; tries++) expect(await ask("wrong", "198.51.100.6")).toBe(401);
    const right = merchant.clientSecret;
    expect([await ask(right, "198.51.100.6"), await ask(right, "198.51.100.7")]).toEqual([429, 200]);
    await advanceMinutes(1);
    expect(await ask(right, "198.51.100.6")).toBe(200);
  });

  test("does not reveal whether an address has an account", async () => {
    expect(await failTimes("stranger@example.com", 11)).toEqual({ wrong: 9, locked: 2 });
  });
});

test("a burst of sign-ins is turned away beyond a bound, and the next one works", async () => {
  const { email } = await createStaff(ctx, "VIEWER", merchant.id);
  const pages = await Promise.all(Array.from({ length: 45 }, () => staffBrowser(ctx).signIn("burst@example.com")));
  expect(pages.filter((page) => page === "/sign-in?notice=unavailable")).toHaveLength(5);
  expect(await staffBrowser(ctx).signIn(email)).toBe("/admin");
});

describe("a session", () => {
  test("ends after 15 idle minutes, however often it is polled", async () => {
    const staff = await manager();
    await advanceMinutes(14);
    await staff.call("session.keepAlive");
    for (let poll = 0; poll < 2; poll++) {
      await advanceMinutes(7);
      await staff.call("members.list", {});
    }
    expect((await staff.call("session.status")).idleInMs).toBeLessThanOrEqual(60_000);
    await advanceMinutes(1);
    expect((await staff.attempt("session.keepAlive")).status).toBe(401);
  });

  test("is ended on the server by signing out", async () => {
    const staff = await manager();
    const copy = staffBrowser(ctx);
    staff.cookies.forEach((value, name) => copy.cookies.set(name, value));
    expect(await statusOf(copy)).toBe(200);
    await staff.call("session.signOut");
    expect([[...staff.cookies.keys()], await statusOf(copy)]).toEqual([["tandem.browser"], 401]);
  });

  test("follows a change of role, and ends with disabling, at once", async () => {
    const [staff, { call }] = [await manager(), await manager()];
    await call("members.update", { id: staff.id, name: "Pat", role: "VIEWER", merchantId: merchant.id });
    expect((await staff.attempt("members.list", {})).status).toBe(403);
    await call("members.setDisabled", { id: staff.id, disabled: true });
    expect(await statusOf(staff)).toBe(401);
    expect(await staff.signIn(staff.email)).toBe("/sign-in?notice=disabled");
    await call("members.setDisabled", { id: staff.id, disabled: false });
    expect(await statusOf(staff)).toBe(401);
    expect(await staff.signIn(staff.email)).toBe("/admin");
  });

  test.each<Record<string, string>>([
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
    { origin: "https://shop.example.com" },
    { origin: "null" },
  ])("changes nothing for a request with %j", async (headers) => {
    const staff = await manager();
    Object.assign(staff.headers, headers);
    expect((await staff.attempt("session.signOut")).status).toBe(403);
    expect(await staff.signIn(staff.email)).toBe(403);
    expect(await statusOf(staff)).toBe(200);
  });
});

describe("two-step sign-in", () => {
  async function enrolled() {
    const staff = await manager();
    const kept = await setUpTwoStep(staff);
    const browser = staffBrowser(ctx);
    async function signInWith(code: string) {
      browser.cookies.clear();
      expect(await browser.signIn(staff.email)).toBe("/sign-in/code");
      expect(await statusOf(browser)).toBe(401);
      return browser.submit("code", { code });
    }
    return { staff, browser, signInWith, ...kept };
  }

  test("takes each code of the app once, and each backup code once", async () => {
    const { signInWith, browser, key, backupCodes, enrolledAtMs } = await enrolled();
    expect(await signInWith(totp(key, enrolledAtMs))).toBe("/sign-in/code?notice=used-code");
    expect(await signInWith(totp(key, Date.now() - 300_000))).toBe(WRONG_CODE);
    const code = totp(key, enrolledAtMs + 30_000);
    expect(await browser.submit("code", { code: `${code.slice(0, 3)} ${code.slice(3)}` })).toBe("/admin");
    expect(await statusOf(browser)).toBe(200);
    expect(await signInWith(code)).toBe("/sign-in/code?notice=used-code");
    expect(await signInWith(totp(key, enrolledAtMs))).toBe("/sign-in/code?notice=used-code");
    expect(await signInWith(backupCodes[0]!)).toBe("/admin");
    expect(await signInWith(code)).toBe("/sign-in/code?notice=used-code");
    expect(await signInWith(backupCodes[1]!)).toBe("/admin");
    expect(await signInWith(backupCodes[0]!)).toBe(WRONG_CODE);
  });

  test("lets one browser in when two give the same code at once", async () => {
    const { staff, key, backupCodes, enrolledAtMs } = await enrolled();
    for (const code of [totp(key, enrolledAtMs + 30_000), backupCodes[0]!]) {
      const browsers = [staffBrowser(ctx), staffBrowser(ctx)];
      for (const browser of browsers) await browser.signIn(staff.email);
      const pages = await Promise.all(browsers.map((browser) => browser.submit("code", { code })));
      expect(pages.filter((page) => page === "/admin")).toHaveLength(1);
    }
  });

  test("counts wrong codes towards the lock-out, though the password is right each time", async () => {
    const { signInWith, browser, staff } = await enrolled();
    for (let round = 0; round < 3; round++) {
      expect(await signInWith("wrong-code")).toBe(WRONG_CODE);
      for (const code of ["wrong", "wrong"]) expect(await browser.submit("code", { code })).toBe(WRONG_CODE);
    }
    expect(await signInWith("wrong-code")).toBe(LOCKED);
    expect(await browser.signIn(staff.email)).toBe(LOCKED);
  });

  test("takes no code without the password", async () => {
    const { key, browser } = await enrolled();
    expect(await browser.submit("code", { code: totp(key) })).toBe("/sign-in?notice=start-again");
  });

  test("is off again after a manager's reset", async () => {
    const { staff, browser } = await enrolled();
    await (await manager()).call("members.resetTwoStep", { id: staff.id });
    expect(await statusOf(staff)).toBe(401);
    expect(await browser.signIn(staff.email)).toBe("/admin");
  });

  test("is required outside the sandbox, and a session from before it gains nothing", async () => {
    const live = { ...ctx, settings: { ...ctx.settings, sandboxUrl: null } };
    const staff = await signedIn(live, "MANAGER", merchant.id);
    const earlier = staffBrowser(live);
    await earlier.signIn(staff.email);
    await staff.call("account.beginTwoStep", { password: PASSWORD });
    expect((await staff.attempt("account.confirmTwoStep", { code: "no" })).status).toBe(400);
    expect((await staff.attempt("members.list", {})).error?.message).toMatch(/Set up two-step sign-in first/);
    await setUpTwoStep(staff);
    expect((await staff.attempt("members.list", {})).status).toBe(200);
    expect(await statusOf(earlier)).toBe(401);
    await staff.call("account.turnOffTwoStep", { password: PASSWORD });
    expect((await staff.attempt("members.list", {})).status).toBe(403);
  });
});

describe("first logins", () => {
  test("the command's admin can sign in, and bad details are refused by name", async () => {
    const admin = { email: "Root@Example.com", name: "Root", password: PASSWORD };
    await expect(createAdmin(ctx, { ...admin, password: "short" })).rejects.toThrow(
      "The password must have at least 12 characters",
    );
    await createAdmin(ctx, admin);
    await expect(createAdmin(ctx, admin)).rejects.toThrow("root@example.com already has an account");
    expect(await staffBrowser(ctx).signIn("root@example.com")).toBe("/admin");
  });

  test("the sandbox has one for each role, the same on each start", async () => {
    const logins = await seedStaff(ctx, merchant.id, ctx.settings.secret);
    expect(await seedStaff(ctx, merchant.id, ctx.settings.secret)).toEqual(logins);
    const pages = await Promise.all(
      logins.map(async ({ email, password, role }) => [role, await staffBrowser(ctx).signIn(email, password)]),
    );
    expect(Object.fromEntries(pages)).toEqual({
      ADMIN: "/admin",
      MANAGER: "/admin",
      AGENT: "/agent",
      VIEWER: "/admin",
    });
  });
});
