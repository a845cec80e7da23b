import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { EXPORTS } from "@/server/backoffice/exports/columns";
import { handleExportRequest } from "@/server/backoffice/exports/download";
import { handleImportRequest } from "@/server/backoffice/bill-import/handler";
import { MERCHANT_HEADER } from "@/server/staff/policy";
import { type Role, ROLES } from "@/server/staff/roles";
import { testGateway } from "@/testing/gateway";
import type { MerchantClient } from "@/testing/merchant-client";
import { PROCEDURES, signedIn, staffBrowser } from "@/testing/staff";
import { payout } from "@/testing/staff-samples/payouts";
import type { Sample, SampleContext, Samples } from "@/testing/staff-walk";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant } = gateway;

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
async function otherMerchantsDetails() {
  const tables = [
    "payments",
    "patient_bills",
    "refunds",
    "disputes",
    "customers",
    "events",
    "webhook_endpoints",
    "staff_members",
    "audit_entries",
  ];
  const selects = tables.map((table) => `SELECT id FROM ${table} WHERE "merchantId" = $1`);
  selects.push(`SELECT "payoutId" FROM payout_parts GROUP BY 1 HAVING bool_and("merchantId" = $1)`);
  const { rows } = await ctx.pool.query(selects.join(" UNION "), [otherMerchant.id]);
  return [otherMerchant.id, otherMerchant.name, otherMerchant.clientId, ...rows.map(({ id }) => id)];
}

async function expectNoLeak(reply: unknown) {
  const text = JSON.stringify(reply);
  expect((await otherMerchantsDetails()).filter((detail) => text.includes(detail))).toEqual([]);
}

// A list can only leak what exists.
const paid = await otherMerchant.pay(await otherMerchant.wallet("pm_card_visa"), [5000]);
await otherMerchant.refund({ paymentId: paid.data.id, amount: 1000 });
const othersPayout = await payout(await contextOf(otherMerchant, "MANAGER"));

test("each procedure has a sample, and each sample a procedure", () => {
  expect(Object.keys(samples).toSorted()).toEqual(Object.keys(PROCEDURES).toSorted());
});

test("importing bills, which is a route and no procedure, is for managers and their own merchant", async () => {
  const [path, body] = [
    `/api/staff/import-bills?dryRun=false&merchant=${otherMerchant.id}`,
    "reference,amount\nWALK-1,5",
  ];
  const statusFor = async ({ request }: Pick<SampleContext["staff"], "request">, init: RequestInit) => {
    const response = await handleImportRequest(ctx, request(path, init));
    await response.text();
    return response.status;
  };
  const staffOf = async (role: Role) => (await contextOf(merchant, role)).staff;
  for (const init of [{}, { method: "POST", body }]) {
    expect(await statusFor(staffBrowser(ctx), init)).toBe(401);
    for (const role of ["AGENT", "VIEWER"] as const) expect(await statusFor(await staffOf(role), init), role).toBe(403);
    expect(await statusFor(await staffOf("MANAGER"), init)).toBe(200);
  }
  const crossSite = { method: "POST", body, headers: { "sec-fetch-site": "cross-site" } };
  expect(await statusFor(await staffOf("ADMIN"), crossSite)).toBe(403);
  expect(await ctx.db.patientBill.findMany({ where: { reference: "WALK-1" } })).toMatchObject([
    { merchantId: merchant.id },
  ]);
});

describe.each(Object.keys(PROCEDURES))("%s", (path) => {
  const sample: Sample = samples[path] ?? { roles: [], input: () => undefined };
  const merchantRoles = sample.roles.filter((role) => role !== "ADMIN");

  test("declares its roles, and refuses all others and the signed-out", async () => {
    expect(PROCEDURES[path]._def.meta?.roles?.toSorted()).toEqual(sample.roles.toSorted());
    expect((await staffBrowser(ctx).attempt(path)).status).toBe(401);
    for (const role of ROLES.filter((other) => !sample.roles.includes(other)))
      expect((await (await contextOf(merchant, role)).staff.attempt(path)).status, role).toBe(403);
  });

  test("serves each of its roles their own merchant, whichever they ask for", async () => {
    for (const role of sample.roles) {
      const context = await contextOf(merchant, role, sample.spendsCaller);
      const chosenId = role === "ADMIN" ? merchant.id : otherMerchant.id;
      const reply = await context.staff.attempt(path, await sample.input(context), { [MERCHANT_HEADER]: chosenId });
      expect(reply.error, role).toBeUndefined();
      if (role !== "ADMIN") await expectNoLeak(reply);
    }
  });

  if (sample.namesNoRecord || merchantRoles.length === 0) return;

  test("refuses another merchant's ids", async () => {
    const input = await sample.input(await contextOf(otherMerchant, merchantRoles[0]!));
    for (const role of merchantRoles) {
      const { staff } = await contextOf(merchant, role);
      const entries = await ctx.db.auditEntry.count();
      const reply = await staff.attempt(path, input, { [MERCHANT_HEADER]: otherMerchant.id });
      expect(reply.status, role).toBeOneOf(sample.refusedWith ? [sample.refusedWith] : [403, 404]);
      expect(await ctx.db.auditEntry.count()).toBe(entries);
      await expectNoLeak(reply);
    }
  });
});

/** The exports that are not for all who can read. */
const EXPORT_ROLES: Record<string, Role[]> = {
  staff: ["ADMIN", "MANAGER"],
  audit: ["ADMIN", "MANAGER"],
  "merchant-totals": ["ADMIN"],
};

async function download(role: Role | null, path: string) {
  const browser = role ? (await contextOf(merchant, role)).staff : staffBrowser(ctx);
  return handleExportRequest(ctx, browser.request(`/api/export/${path}`));
}

test.each(Object.keys(EXPORTS))("the export %s serves its roles their own merchant, and nobody else", async (name) => {
  const roles = EXPORT_ROLES[name] ?? ["ADMIN", "MANAGER", "VIEWER"];
  const query = name === "payout-transactions" ? `payoutId=${(await payout({ gateway, merchant })).id}&` : "";
  expect((await download(null, name)).status).toBe(401);
  for (const role of ROLES) {
    const reply = await download(role, `${name}?${query}merchant=${role === "ADMIN" ? merchant.id : otherMerchant.id}`);
    expect(reply.status, role).toBe(roles.includes(role) ? 200 : 403);
    if (role !== "ADMIN") await expectNoLeak(await reply.text());
  }
});

test("another merchant's payout is not exported", async () => {
  const path = `payout-transactions?payoutId=${othersPayout.id}&merchant=${otherMerchant.id}`;
  expect([(await download("MANAGER", path)).status, (await download("ADMIN", path)).status]).toEqual([404, 200]);
});
