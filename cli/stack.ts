import { checkPort } from "./check-port";
import { checkedSettings, localUrl, type Environment, type LaunchSettings } from "./launch-settings";
import { prepareDatabase } from "./prepare-database";
import { reportOf } from "./processes/program";
import type { Supervisor } from "./processes/supervisor";
import { heed, type StartReport } from "./start-report";

/** Starts what app and worker depend on. Returns their settings, and what to print once they are ready. */
export type Stack = (supervisor: Supervisor) => Promise<{ env: Environment; greeting: string }>;

/** Production depends only on outside services, and writes nothing to the disk. */
export async function productionStack({ host, port }: LaunchSettings): Promise<Stack> {
  const { databaseUrl, directDatabaseUrl, baseUrl } = checkedSettings();
  await checkPort("PORT", port, host);
  return async () => {
    await prepareDatabase(databaseUrl, "production", directDatabaseUrl);
    heed(await reportOf<StartReport>("check", process.env));
    return { env: process.env, greeting: `Tandem is ready on ${localUrl(host, port)}, for ${baseUrl}` };
  };
}
