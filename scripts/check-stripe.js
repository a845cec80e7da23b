// `npm run check:stripe`. This runs in a bare clone, so it and what it imports use no package at load time.
import { exitWith, Failure } from "../cli/system/failure.js";
import { runTool } from "./lib/run.js";
import { installPackages } from "./steps/install.js";

try {
  const key = process.env.STRIPE_TEST_KEY?.trim() ?? "";
  if (!/^[sr]k_test_/.test(key))
    throw new Failure("STRIPE_TEST_KEY must be a Stripe test key, which starts with sk_test_ or rk_test_.");
  await installPackages();
  // Under a name of its own, so that a key in a developer's shell never takes `npm test` to Stripe.
  const files = ["server/outside/processor/contract.test.ts", "sandbox/stripe/balances/contract.test.ts"];
  await runTool("vitest", ["run", ...files], { env: { TANDEM_CONTRACT_KEY: key } });
} catch (error) {
  exitWith(error);
}
