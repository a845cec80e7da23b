import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { createStaff, PASSWORD, signedIn, staffBrowser } from "@/testing/staff";
import { recordAudit } from "./audit";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant } = gateway;
const admin = await signedIn(ctx, "ADMIN", null);
const manager = await signedIn(ctx, "MANAGER", merchant.id);

const settings = { name: "Zoë O'Neil", role: "AGENT", merchantId: merchant.id };

async function invite(more = {}) {
  const email = `${randomUUID()}@example.com`;
  return { email, ...(await manager.call("members.invite", { ...settings, email, ...more })) };
}

function accept(link: string, password = PASSWORD, repeated = password) {
  return staffBrowser(ctx).submit("invitation", { token: link.split("/").at(-1)!, password, repeated });
}

const deadEnd = (link: string) => new URL(link).pathname;

describe("an invitation", () => {
  test("sets a password once, and is not spent by a bad one", async () => {
    const { link, email } = await invite();
    expect(await staffBrowser(ctx).signIn(email)).toContain("wrong-password");
    expect(await accept(link, "eleven char")).toContain("notice=bad-length");
    expect(await accept(link, PASSWORD, "something else entirely")).toContain("notice=not-repeated");
    const pages = await Promise.all([accept(link), accept(link)]);
    expect(pages.toSorted()).toEqual(["/agent", deadEnd(link)]);
    expect(await manager.call("members.list", { q: " ZOE o'neil" })).toMatchObject([{ email, status: "ACTIVE" }]);
    expect(JSON.stringify(await ctx.db.auditEntry.findMany())).not.toContain(link.split("/").at(-1));
  });

  test("stops working when it is replaced, or its owner is disabled or given another role", async () => {
    const [replaced, disabled, promoted] = [await invite(), await invite(), await invite()];
    const renewed = await manager.call("members.renewLink", { id: replaced.id });
    await manager.call("members.setDisabled", { id: disabled.id, disabled: true });
    await admin.call("members.update", { ...settings, id: promoted.id, role: "ADMIN", merchantId: null });
    for (const { link } of [replaced, disabled, promoted]) expect(await accept(link)).toBe(deadEnd(link));
    expect(await accept(renewed.link)).toBe("/agent");
  });

  test("resets a forgotten password, and ends the old sessions", async () => {
    const viewer = await signedIn(ctx, "VIEWER", merchant.id);
    const { link } = await manager.call("members.renewLink", { id: viewer.id });
    expect(await accept(link, "a brand new password")).toBe("/admin");
    expect((await viewer.attempt("session.status")).status).toBe(401);
    expect(await viewer.signIn(viewer.email)).toContain("wrong-password");
  });

  test("is refused beside the field that is wrong", async () => {
    await invite({ agentUserId: "zoneil" });
    const fieldsFor = async (more: object) =>
      Object.keys(
        (await admin.attempt("members.invite", { ...settings, email: "new@example.com", ...more })).error!.data.fields,
      );
    expect(await fieldsFor({ email: manager.email.toUpperCase() })).toEqual(["email"]);
    expect(await fieldsFor({ email: "nobody", name: " " })).toEqual(["email", "name"]);
    expect(await fieldsFor({ merchantId: null })).toEqual(["merchantId"]);
    expect(await fieldsFor({ role: "ADMIN" })).toEqual(["merchantId"]);
    expect(await fieldsFor({ agentUserId: "zoneil" })).toEqual(["agentUserId"]);
  });
});

describe("a manager", () => {
  test("can give nobody a role beyond their merchant", async () => {
    const { id } = await createStaff(ctx, "VIEWER", merchant.id);
    for (const beyond of [{ role: "ADMIN", merchantId: null }, { role: "ADMIN" }, { merchantId: otherMerchant.id }]) {
      expect((await manager.attempt("members.invite", { ...settings, email: "x@example.com", ...beyond })).status).toBe(
        403,
      );
      for (const target of [id, manager.id])
        expect((await manager.attempt("members.update", { ...settings, id: target, ...beyond })).status).toBe(403);
    }
  });

  test("can neither touch an admin nor take in another merchant's staff", async () => {
    const stranger = await createStaff(ctx, "VIEWER", otherMerchant.id);
    for (const { id } of [admin, stranger])
      for (const action of ["update", "setDisabled", "renewLink", "resetTwoStep", "unlock"])
        expect((await manager.attempt(`members.${action}`, { ...settings, id, disabled: true })).status).toBe(404);
  });
});

describe("an admin always remains", () => {
  test("since nobody can lower or disable themselves", async () => {
    expect((await admin.attempt("members.update", { ...settings, id: admin.id })).status).toBe(422);
    expect((await admin.attempt("members.setDisabled", { id: admin.id, disabled: true })).status).toBe(422);
  });

  test("even when two disable each other at once", async () => {
    const [one, two] = [await signedIn(ctx, "ADMIN", null), await signedIn(ctx, "ADMIN", null)];
    await Promise.all([
      one.attempt("members.setDisabled", { id: two.id, disabled: true }),
      two.attempt("members.setDisabled", { id: one.id, disabled: true }),
    ]);
    expect(await ctx.db.staffMember.count({ where: { id: { in: [one.id, two.id] }, disabledAt: null } })).toBe(1);
  });
});

describe("the audit log", () => {
  test("says who did what to which record, when and from where", async () => {
    const { id, email } = await invite();
    manager.headers["x-forwarded-for"] = "claimed by the client, 2001:db8::7";
    await manager.call("members.update", { ...settings, id, isAccessVerified: true });
    const { rows } = await manager.call("audit.list", { q: id.toUpperCase() });
    expect(rows).toMatchObject([
      {
        action: "staff.updated",
        actor: manager.email,
        ipAddress: "2001:db8::7",
        userAgent: "Test browser",
        recordId: id,
        detail: { email, isAccessVerified: { from: false, to: true } },
      },
      { action: "staff.invited", merchantName: merchant.name },
    ]);
    expect((await manager.call("audit.list", { q: email })).rows).toHaveLength(2);
    expect((await manager.call("audit.list", { q: "%" })).rows).toEqual([]);
  });

  test("takes a day in the install's zone, on the day that the clocks change too", async () => {
    const times = ["2026-11-01T04:59:00Z", "2026-11-01T05:01:00Z", "2026-11-02T05:59:00Z", "2026-11-02T06:01:00Z"];
    for (const time of times) {
      const then = { ...ctx, clock: { ...ctx.clock, now: () => new Date(time) } };
      const actor = { id: null, email: "clock", ipAddress: null, userAgent: null };
      await recordAudit(then, actor, { action: "test.dated", merchantId: null, recordType: "test", recordId: time });
    }
    const { rows } = await admin.call("audit.list", { from: "2026-11-01", to: "2026-11-01" });
    expect(rows.map((row: any) => row.recordId)).toEqual([times[2], times[1]]);
  });

  test.each([
    "UPDATE audit_entries SET actor = 'x'",
    "DELETE FROM audit_entries",
    "TRUNCATE audit_entries",
    "SET LOCAL session_replication_role = replica; DELETE FROM audit_entries",
  ])("refuses %s", async (sql) => await expect(ctx.pool.query(sql)).rejects.toThrow("The audit log cannot be changed"));
});

test("an invitation expires after seven days", async () => {
  const { link, email } = await invite();
  await gateway.advance(7 * 86_400, { processorToo: false });
  expect(await accept(link)).toBe(deadEnd(link));
  await manager.signIn(manager.email);
  expect(await manager.call("members.list", { q: email })).toMatchObject([{ status: "NEEDS_LINK" }]);
});
