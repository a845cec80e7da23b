import { expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";
import { handleStaffCall } from "./handler";

const { ctx, merchant, logLines } = await testGateway({ worker: false });
const staff = await signedIn(ctx, "MANAGER", merchant.id);

const post = (path: string, body: string, type = "application/json") =>
  handleStaffCall(
    ctx,
    staff.request(`/api/staff/${path}`, { method: "POST", body, headers: { "content-type": type } }),
  );

test("each bad field is named in words", async () => {
  const { status, error } = await staff.attempt("merchants.update", {
    id: merchant.id,
    name: "a\0b",
    minimumCharge: 1.5,
  });
  expect(status).toBe(400);
  expect(error?.message).toBe("Name must not contain a NUL character");
  expect(error?.data.fields.minimumCharge).toMatch(/^Minimum charge must be a whole number of cents/);
});

test("an unexpected failure is logged, and nothing of it shows", async () => {
  await ctx.pool.query("ALTER TABLE merchant_groups RENAME TO gone");
  const { status, error } = await staff.attempt("merchants.list");
  await ctx.pool.query("ALTER TABLE gone RENAME TO merchant_groups");
  expect(status).toBe(500);
  expect(error?.message).toMatch(/^Something went wrong on our side/);
  expect(JSON.stringify(error)).not.toMatch(/merchant_groups|prisma|stack/i);
  expect(logLines.join()).toContain("merchant_groups");
});

test("a request that is no call of a procedure changes nothing", async () => {
  const replies = [
    await handleStaffCall(ctx, staff.request("/api/staff/session.signOut")),
    await post("session.signOut", "{}", "text/plain"),
    await post("session.signOut", JSON.stringify("x".repeat(300_000))),
    await post("merchants.update", "{"),
    await post("no.such", "{}"),
  ];
  expect(replies.map(({ status }) => status)).toEqual([405, 415, 413, 400, 404]);
  expect((await staff.attempt("session.status")).status).toBe(200);
});
