import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import type { MerchantClient } from "@/testing/merchant-client";
import { PROCEDURES, signedIn, staffBrowser } from "@/testing/staff";
import type { Sample, Samples, SampleContext } from "@/testing/staff-walk";
import { MERCHANT_HEADER } from "../../staff/policy";
import { type Role, ROLES } from "../../staff/roles";

const gateway = await testGateway();
const { ctx, merchant: ours, otherMerchant: theirs } = gateway;

const folder = new URL("../../../testing/staff-samples/", import.meta.url);
const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder).href)));
const samples: Samples = Object.assign({}, ...modules.map((module) => module.samples));

async function newContext(merchant: MerchantClient, role: Role): Promise<SampleContext> {
  const staff = await signedIn(ctx, role, merchant.id, { isAccessVerified: true });
  staff.view(merchant.id);
  return { gateway, merchant, staff, call: staff.call };
}

const contexts = new Map<string, SampleContext>();

async function contextOf(merchant: MerchantClient, role: Role, isFresh = false) {
  if (isFresh) return newContext(merchant, role);
  const key = `${merchant.id} ${role}`;
  if (!contexts.has(key)) contexts.set(key, await newContext(merchant, role));
  return contexts.get(key)!;
}

/** Whatever would give the other merchant away in a reply. */
async function marksOfTheirs() {
  const tables = [
    "payments",
    "refunds",
    "disputes",
    "customers",
    "events",
    "webhook_endpoints",
    "staff_members",
    "audit_entries",
  ];
  const selects = tables.map((table) => `SELECT id FROM ${table} WHERE "merchantId" = $1`);
  const { rows } = await ctx.pool.query(selects.join(" UNION "), [theirs.id]);
  return [theirs.id, theirs.name, theirs.clientId, ...rows.map(({ id }) => id)];
}

async function expectNothingOfTheirs(reply: unknown) {
  const text = JSON.stringify(reply);
  expect((await marksOfTheirs()).filter((mark) => text.includes(mark))).toEqual([]);
}

// A list can only leak what exists.
const paid = await theirs.pay(await theirs.wallet("pm_card_visa"), [5000]);
await theirs.refund({ paymentId: paid.data.id, amount: 1000 });
await contextOf(theirs, "MANAGER");

test("each procedure has a sample, and each sample a procedure", () => {
  expect(Object.keys(samples).toSorted()).toEqual(Object.keys(PROCEDURES).toSorted());
});

describe.each(Object.keys(PROCEDURES))("%s", (path) => {
  const sample: Sample = samples[path] ?? { roles: [], input: () => undefined };
  const merchantRoles = sample.roles.filter((role) => role !== "ADMIN");

  test("declares its roles, and refuses all others and the signed-out", async () => {
    expect(PROCEDURES[path]._def.meta?.roles?.toSorted()).toEqual(sample.roles.toSorted());
    expect((await staffBrowser(ctx).attempt(path)).status).toBe(401);
    for (const role of ROLES.filter((other) => !sample.roles.includes(other)))
      expect((await (await contextOf(ours, role)).staff.attempt(path)).status, role).toBe(403);
  });

  test("serves each of its roles their own merchant, whichever they ask for", async () => {
    for (const role of sample.roles) {
      const context = await contextOf(ours, role, sample.spendsCaller);
      const asked = role === "ADMIN" ? ours.id : theirs.id;
      const reply = await context.staff.attempt(path, await sample.input(context), { [MERCHANT_HEADER]: asked });
      expect(reply.error, role).toBeUndefined();
      if (role !== "ADMIN") await expectNothingOfTheirs(reply);
    }
  });

  if (sample.namesNoRecord || merchantRoles.length === 0) return;

  test("refuses another merchant's ids", async () => {
    const input = await sample.input(await contextOf(theirs, merchantRoles[0]!));
    for (const role of merchantRoles) {
      const { staff } = await contextOf(ours, role);
      const entries = await ctx.db.auditEntry.count();
      const reply = await staff.attempt(path, input, { [MERCHANT_HEADER]: theirs.id });
      expect(reply.status, role).toBeOneOf(sample.refusedWith ? [sample.refusedWith] : [403, 404]);
      expect(await ctx.db.auditEntry.count()).toBe(entries);
      await expectNothingOfTheirs(reply);
    }
  });
});
