import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { merchantById } from "@/server/core/merchants/merchants";
import { testGateway } from "@/testing/gateway";
import { createStaff, signedIn } from "@/testing/staff";
import { createSession } from "../sessions/create";
import { sessionFrom } from "../sessions/model";
import { sessionRequest } from "../sessions/requests";
import { ownsLine } from "./line-owner";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant } = gateway;
const { groupId } = await merchantById(ctx, merchant.id);
const sister = await ctx.db.merchant.create({ data: { name: "Sister", groupId } });

/** Opens a checkout that names the agent, and says whether it has their line. */
async function hasLine({ id }: { id: string }, userId: string) {
  const named = await merchantById(ctx, id);
  const agent = { userId, isAccessVerified: true };
  const request = { agent, payment: { amount: 5000, merchantTransactionId: randomUUID() } };
  return ownsLine(
    ctx,
    await createSession(ctx, { merchant: named, source: "agent-console" }, sessionRequest.parse(request)),
    named,
  );
}

test("a line belongs to the group whose checkout or payment first named the agent", async () => {
  expect([await hasLine(merchant, "a"), await hasLine(otherMerchant, "a"), await hasLine(sister, "a")]).toEqual([
    true,
    false,
    true,
  ]);
  await otherMerchant.pay(await otherMerchant.wallet("pm_card_visa"), [1000], { agent: { userId: "b" } });
  expect([await hasLine(merchant, "b"), await hasLine(otherMerchant, "b")]).toEqual([false, true]);
});

test("a staff member's line is their merchant's, whoever named it first", async () => {
  const { id } = await createStaff(ctx, "AGENT", merchant.id);
  await createStaff(ctx, "AGENT", merchant.id, { agentUserId: "c" });
  for (const userId of [id, "c"])
    expect([
      await hasLine(otherMerchant, userId),
      await hasLine(sister, userId),
      await hasLine(merchant, userId),
    ]).toEqual([false, false, true]);
});

test("an admin's line serves the checkouts that they open in the console, and no others", async () => {
  const admin = await signedIn(ctx, "ADMIN", null);
  for (const each of [merchant, otherMerchant]) {
    expect(await hasLine(each, admin.id)).toBe(false);
    admin.view(each.id);
    const callerId = (await each.pay(await each.wallet("pm_card_visa"), [1000])).data.customer.id;
    await admin.call("console.openPayment", { callerId, amount: 5000 });
    const session = await ctx.db.checkoutSession.findFirstOrThrow({ where: { customerId: callerId } });
    expect(await ownsLine(ctx, sessionFrom(session), await merchantById(ctx, each.id))).toBe(true);
  }
});

test("a manager cannot take a line by giving its id to their staff, and an admin can move one", async () => {
  const manager = await signedIn(ctx, "MANAGER", otherMerchant.id);
  const invite = (as: typeof manager, agentUserId: string) =>
    as.attempt("members.invite", {
      email: `${randomUUID()}@example.com`,
      name: "Lee",
      role: "AGENT",
      merchantId: otherMerchant.id,
      agentUserId,
    });
  await hasLine(merchant, "d");
  for (const taken of ["d", (await createStaff(ctx, "AGENT", merchant.id)).id])
    expect((await invite(manager, taken)).error?.message).toContain("Someone else has this agent user id");
  expect((await invite(await signedIn(ctx, "ADMIN", null), "d")).status).toBe(200);
  expect([await hasLine(merchant, "d"), await hasLine(otherMerchant, "d")]).toEqual([false, true]);
});
