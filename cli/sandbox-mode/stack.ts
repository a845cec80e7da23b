import { join } from "node:path";
import { REPLIES_PATH } from "@/server/core/messages/paths";
import { PROCESSOR_EVENT_TYPES } from "@/server/outside/processor/stripe/events";
import { checkPort } from "../check-port";
import { checkedSettings, given, localUrl, type Environment, type LaunchSettings } from "../launch-settings";
import { type Build, describeBuild } from "../postgres/builds/build";
import { startPostgres } from "../postgres/server";
import { prepareDatabase } from "../prepare-database";
import { reportOf, startProgram } from "../processes/program";
import type { Supervisor } from "../processes/supervisor";
import type { Stack } from "../stack";
import { heed, type StartReport } from "../start-report";
import { claimDataFolder, loadSecrets, writePrivateJson, type Secrets } from "./data-folder";
import { sandboxEnvironment } from "./environment";
import { welcome, type Seeded } from "./welcome";

/** Checks all that can be checked before anything is built or started. */
export async function sandboxStack(launch: LaunchSettings): Promise<Stack> {
  await claimDataFolder(launch.dataDir);
  const secrets = loadSecrets(launch.dataDir);
  const outsideDatabase = given(process.env, "DATABASE_URL");
  const stillUnknown = { databaseUrl: outsideDatabase ?? "postgres://embedded", smtpUrl: "smtp://sandbox" };
  const { baseUrl, sandboxStrict, directDatabaseUrl } = checkedSettings({
    ...process.env,
    ...sandboxEnvironment(process.env, { launch, secrets, ...stillUnknown }),
  });
  await checkPort("PORT", launch.port, launch.host);
  await checkPort("SANDBOX_PORT", launch.sandboxPort, launch.host);

  return async (supervisor) => {
    const databaseUrl = outsideDatabase ?? (await startDatabase(supervisor, launch.dataDir));
    console.log("Starting the sandbox…");
    const [smtpUrl] = await Promise.all([
      startSandbox(supervisor, launch, secrets, { baseUrl, strict: sandboxStrict }),
      prepareDatabase(databaseUrl, "sandbox", directDatabaseUrl),
    ]);
    const own = sandboxEnvironment(process.env, { launch, secrets, databaseUrl, smtpUrl });
    writePrivateJson(launch.dataDir, "environment.json", own);
    const env = { ...process.env, ...own };

    const { merchants, staff, demo, bill } = await seed(env);
    const sandboxUrl = own.TANDEM_SANDBOX_URL ?? "";
    const facts = { baseUrl, sandboxUrl, databaseUrl, processorSecretKey: secrets.secretKey, merchants, staff };
    writePrivateJson(launch.dataDir, "sandbox.json", facts);
    return {
      env,
      greeting: welcome({ ...facts, demo, bill, sandboxStrict, file: join(launch.dataDir, "sandbox.json") }),
    };
  };
}

async function startDatabase(supervisor: Supervisor, dataDir: string): Promise<string> {
  const folder = join(dataDir, "postgres");
  const onBuild = (build: Build): void => console.log(`Starting ${describeBuild(build)}…`);
  return (await supervisor.keep("PostgreSQL", () => startPostgres({ folder, onBuild }))).url;
}

/** Returns the address of the sandbox's SMTP listener. */
async function startSandbox(
  supervisor: Supervisor,
  launch: LaunchSettings,
  secrets: Secrets,
  { baseUrl, strict }: { baseUrl: string; strict: boolean },
): Promise<string> {
  const { secret: _secret, encryptionKey: _encryptionKey, ...credentials } = secrets;
  const options = {
    ...credentials,
    host: launch.host,
    port: launch.sandboxPort,
    smtpPort: 0,
    dataDir: join(launch.dataDir, "sandbox"),
    eventsUrl: `${localUrl(launch.host, launch.port)}/processor/events`,
    textRepliesUrl: baseUrl + REPLIES_PATH,
    strict,
    enabledEvents: PROCESSOR_EVENT_TYPES,
  };
  const { report } = await supervisor.keep("the sandbox", () =>
    startProgram<{ smtpUrl: string }>("sandbox", { ...process.env, TANDEM_SANDBOX_OPTIONS: JSON.stringify(options) }),
  );
  // A sandbox that is restarted after a crash must use the SMTP port that the app and the worker were given.
  options.smtpPort = Number(new URL(report.smtpUrl).port);
  return report.smtpUrl;
}

async function seed(env: Environment): Promise<Seeded> {
  console.log("Preparing the demo data…");
  const report = await reportOf<Seeded & StartReport>("seed", { ...env, LOG_LEVEL: "error" });
  heed(report);
  return report;
}
