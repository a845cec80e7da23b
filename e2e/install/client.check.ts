import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { run, runTool } from "@/scripts/lib/run.js";
import { launch, newCopy, TANDEM } from "../support/launch";
import { stack } from "../support/stack";

const MAX_BYTES = 5_000_000;

/** The same program is compiled as an ES module and as CommonJS. */
const merchantProgram = (options: object) => `
import { Tandem, verifyWebhook, WebhookError } from "tandem-checkout-client";
import { checkout } from "tandem-checkout-client/embed";
import { TandemCheckout } from "tandem-checkout-client/react";

async function main() {
  const tandem = new Tandem(${JSON.stringify(options)});
  const { balance } = await tandem.bills.save({ reference: "A-1", amount: 18000, customer: { name: "Ana" } });
  let isRefused = false;
  try {
    verifyWebhook("{}", {}, "whsec_c2VjcmV0");
  } catch (error) {
    isRefused = error instanceof WebhookError;
  }
  console.log([balance.toFixed(), isRefused, typeof checkout, typeof TandemCheckout].join(" "));
}
main();

// @ts-expect-error Only real types refuse this.
export const wrong = () => checkout({ checkoutSessionId: 1 });
`;

function sizeOf(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
}

test("the client's package is small, and calls a gateway from an ES module and from CommonJS", async () => {
  const env = await newCopy();
  const folder = (await newCopy()).TANDEM_DATA_DIR;
  const install = (...packages: string[]) =>
    run("npm", ["install", "--prefer-offline", "--no-audit", ...packages], { cwd: folder, quiet: true });
  await run("npm", ["pack", "./packages/client", "--pack-destination", folder], { quiet: true });
  writeFileSync(join(folder, "package.json"), "{}");
  await install(`./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`);
  expect(sizeOf(join(folder, "node_modules"))).toBeLessThan(MAX_BYTES);
  await install("react", "@types/react");

  await run(process.execPath, ["scripts/build.js"]);
  const tandem = launch([...TANDEM, "start"], { cwd: env.TANDEM_DATA_DIR, env });
  await tandem.ready();
  const { baseUrl, merchants } = stack(env.TANDEM_DATA_DIR);
  const { id: merchantId, clientId, clientSecret } = merchants[0]!;
  const sources = ["merchant.mts", "merchant.cts"];
  for (const name of sources)
    writeFileSync(join(folder, name), merchantProgram({ baseUrl, merchantId, clientId, clientSecret }));
  const flags = ["--strict", "--module", "node16", "--target", "es2022", "--types", "react"];
  await runTool("tsc", [...flags, ...sources], { cwd: folder, quiet: true });
  for (const name of ["merchant.mjs", "merchant.cjs"]) {
    // Without this flag, a newer Node would load an ES module in the place of a missing CommonJS one.
    const command = [process.execPath, "--no-experimental-require-module", "--no-warnings", name];
    const program = launch(command, { cwd: folder, env, log: `${name}.log` });
    await program.ended;
    expect(program.printed().trim()).toBe("18000 true function function");
  }
  await tandem.stop();
  for (const each of [folder, env.TANDEM_DATA_DIR]) rmSync(each, { recursive: true });
});
