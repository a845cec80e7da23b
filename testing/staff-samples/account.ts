import { PASSWORD, setUpTwoStep } from "../staff";
import type { Sample, Samples, SampleContext } from "../staff-walk";
import { totp } from "../totp";

const own = (input: Sample["input"], spendsCaller = true): Sample => ({
  roles: ["ADMIN", "MANAGER", "AGENT", "VIEWER"],
  namesNoRecord: true,
  spendsCaller,
  input,
});

async function withTwoStep({ staff }: SampleContext) {
  await setUpTwoStep(staff);
  return { password: PASSWORD };
}

export const samples: Samples = {
  "session.status": own(() => undefined, false),
  "session.keepAlive": own(() => undefined, false),
  "session.signOut": own(() => undefined),
  "account.changePassword": own(() => ({ password: PASSWORD, newPassword: "another long password" })),
  "account.beginTwoStep": own(() => ({ password: PASSWORD }), false),
  "account.confirmTwoStep": own(async ({ call }) => {
    const { totpUri } = await call("account.beginTwoStep", { password: PASSWORD });
    return { code: totp(new URL(totpUri).searchParams.get("secret")!) };
  }),
  "account.renewBackupCodes": own(withTwoStep),
  "account.turnOffTwoStep": own(withTwoStep),
};
