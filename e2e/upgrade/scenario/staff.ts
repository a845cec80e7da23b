import { expect } from "@playwright/test";
import { totp } from "@/testing/totp";
import { staffScreens } from "../screens";
import type { Clinic } from "./merchant";

const PASSWORD = "a long password for the clinic";
const TOTP_STEP_MS = 30_000;

async function invite({ admin, merchant }: Clinic, role: string) {
  const email = `${role.toLowerCase()}@harbor.example`;
  const { link } = await admin.mutate("members.invite", { email, name: "Sam Rivera", role, merchantId: merchant.id });
  return { email, token: link.split("/").at(-1) as string };
}

async function accept({ baseUrl }: Clinic, { token }: { token: string }) {
  const screens = staffScreens(baseUrl);
  expect(await screens.submit("invitation", { token, password: PASSWORD, repeated: PASSWORD })).toMatch(
    /^\/(admin|agent)$/,
  );
  return screens;
}

async function enterPassword({ baseUrl }: Clinic, email: string) {
  const screens = staffScreens(baseUrl);
  expect(await screens.submit("sign-in", { email, password: PASSWORD })).toBe("/sign-in/code");
  return screens;
}

/** A manager with two-step sign-in, an agent with a checkout open in the console, and an invitation not yet accepted. */
export async function makeStaff(clinic: Clinic) {
  const invitation = await invite(clinic, "MANAGER");
  const manager = await accept(clinic, invitation);
  const { totpUri, backupCodes } = await manager.mutate("account.beginTwoStep", { password: PASSWORD });
  const key = new URL(totpUri).searchParams.get("secret")!;
  await manager.mutate("account.confirmTwoStep", { code: totp(key) });
  const halfSignedIn = await enterPassword(clinic, invitation.email);

  const agent = await accept(clinic, await invite(clinic, "AGENT"));
  const caller = { name: "Lee Caller", identifierKind: "hsid", identifier: "caller-1", phone: "312 555 0147" };
  const { callerId } = await agent.mutate("console.addCaller", caller);
  const { handle } = await agent.mutate("console.openPayment", { callerId, amount: 7500, eligibleAmount: 2500 });

  const unaccepted = await invite(clinic, "VIEWER");
  await staffScreens(clinic.baseUrl).submit("sign-in", { email: unaccepted.email, password: "not the password" });
  return { email: invitation.email, key, backupCodes, halfSignedIn, agent, handle, unaccepted };
}

export async function expectStaffCanWork(clinic: Clinic, made: Awaited<ReturnType<typeof makeStaff>>) {
  expect(await made.halfSignedIn.submit("code", { code: made.backupCodes[0] })).toBe("/admin");
  const manager = await enterPassword(clinic, made.email);
  // The next code, since this half-minute's may be the one that was used to turn two-step sign-in on.
  expect(await manager.submit("code", { code: totp(made.key, Date.now() + TOTP_STEP_MS) })).toBe("/admin");
  expect(await manager.query("merchants.list")).toMatchObject([{ id: clinic.merchant.id }]);
  await accept(clinic, made.unaccepted);
  expect(await (await made.agent.open(`/agent/checkouts/${made.handle}`)).text()).toContain("Lee Caller");
}
