import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { Failure } from "./system/failure.js";
import { checkedSettings, given, readLaunchSettings, type Environment } from "./launch-settings";
import { PACKAGE_ROOT } from "./package-root";
import { runningEnvironment } from "./sandbox-mode/data-folder";

const HELP = `Tandem, a self-hosted checkout gateway for healthcare payments.

Usage: tandem <command> [options]

  start                 Migrate, then run the app and a worker. Without STRIPE_SECRET_KEY,
                        also run the sandbox and an embedded PostgreSQL, with demo data.
    --no-worker         Run no worker in this copy.
  worker                Migrate, then run one worker and nothing else.
  migrate               Bring the database at DATABASE_URL up to date.
    --grant <role>      Also give this role rights to the data only, for the app to connect as.
  doctor                Check the database, Stripe and the other services, and say what to do.
                        It changes nothing, and exits with code 1 if a check fails.
    --json              Print the report as JSON.
  finish-install        Make the symbolic links that the build needs, so that the install
                        can be read-only.
  recover               After a restore, bring back from Stripe the payments and refunds that were lost.
    --dry-run           Only report what it would do.
    --since <date>      Look back to this day, if that is further than the backup.
  create-admin          Create a dashboard admin, and print a generated password.
    --email <address>   Required.
    --name <name>       The address, unless given.
    --password-stdin    Read the password from standard input instead.
  reset-admin           Give an admin a new password, unlock them, and turn off their two-step sign-in.
    --email <address>   Required.
    --password-stdin    Read the password from standard input instead of generating it.
  rotate-key            Encrypt stored data again under a new TANDEM_ENCRYPTION_KEY, while Tandem runs.
                        The old key goes in TANDEM_PREVIOUS_ENCRYPTION_KEY.

  -h, --help            Print this text.
  -v, --version         Print the version.

Settings come from the environment, then from a .env file in the current folder.
The common ones are PORT (3000), HOST (127.0.0.1) and TANDEM_DATA_DIR (.tandem).
All are described in ${join(PACKAGE_ROOT, "docs/settings.md")}`;

function readOptions<Options extends ParseArgsConfig["options"]>(args: string[], options: Options) {
  try {
    return parseArgs({ args, options }).values;
  } catch (error) {
    throw new Failure(`${(error as Error).message.split(". ")[0]}. See "tandem --help".`);
  }
}

/** Production's own settings, with its database ready; or else those of the sandbox that is running. */
async function readyEnvironment(): Promise<Environment> {
  const { mode, dataDir } = readLaunchSettings();
  if (mode === "sandbox") return { ...process.env, ...runningEnvironment(dataDir) };
  const { prepareDatabase } = await import("./prepare-database");
  const { databaseUrl, directDatabaseUrl } = checkedSettings();
  await prepareDatabase(databaseUrl, mode, directDatabaseUrl);
  return process.env;
}

// Each command loads only its own code, so that `--help` is instant and `start` stays small.
const COMMANDS: Record<string, (args: string[]) => Promise<void>> = {
  async start(args) {
    const options = readOptions(args, { "no-worker": { type: "boolean" } });
    const { start } = await import("./commands/start");
    await start({ worker: !options["no-worker"] });
  },

  async worker(args) {
    readOptions(args, {});
    const env = await readyEnvironment();
    const { runWorker } = await import("./commands/worker");
    await runWorker(env);
  },

  async migrate(args) {
    const { grant } = readOptions(args, { grant: { type: "string" } });
    const url = given(process.env, "DATABASE_URL");
    if (!url) throw new Failure('DATABASE_URL is required. The embedded database is migrated by "tandem start".');
    const { migrate } = await import("./migrate");
    const directUrl = given(process.env, "TANDEM_DATABASE_DIRECT_URL");
    for (const name of await migrate(url, { directUrl, grant })) console.log(`Applied migration ${name}`);
    if (grant) console.log(`The role ${grant} may use the data, and cannot change the schema or the audit log.`);
    console.log("The database is up to date.");
  },

  async doctor(args) {
    const { json = false } = readOptions(args, { json: { type: "boolean" } });
    const { runDoctor } = await import("./commands/doctor");
    await runDoctor({ json });
  },

  async "finish-install"(args) {
    readOptions(args, {});
    const { restoreBuildLinks } = await import("./build-links");
    restoreBuildLinks();
    console.log("The install is complete, and can be read-only.");
  },

  async recover(args) {
    const options = readOptions(args, { "dry-run": { type: "boolean" }, since: { type: "string" } });
    const since = options.since === undefined ? undefined : new Date(options.since);
    if (since && (!/^\d{4}-\d\d-\d\d/.test(options.since ?? "") || Number.isNaN(since.getTime())))
      throw new Failure("--since must be a date such as 2027-01-31.");
    const env = await readyEnvironment();
    const { runRecover } = await import("./commands/recover");
    await runRecover(env, { isDryRun: options["dry-run"] ?? false, since });
  },

  async "create-admin"(args) {
    const { email, name, ...flags } = readOptions(args, {
      email: { type: "string" },
      name: { type: "string" },
      "password-stdin": { type: "boolean" },
    });
    if (!email) throw new Failure("create-admin needs --email <address>.");
    const env = await readyEnvironment();
    const { runCreateAdmin } = await import("./commands/admins");
    await runCreateAdmin(env, { email, name: name ?? email, passwordFromStdin: flags["password-stdin"] ?? false });
  },

  async "rotate-key"(args) {
    readOptions(args, {});
    const env = await readyEnvironment();
    const { runRotateKey } = await import("./commands/rotate-key");
    await runRotateKey(env);
  },

  async "reset-admin"(args) {
    const { email, ...flags } = readOptions(args, { email: { type: "string" }, "password-stdin": { type: "boolean" } });
    if (!email) throw new Failure("reset-admin needs --email <address>.");
    const env = await readyEnvironment();
    const { runResetAdmin } = await import("./commands/admins");
    await runResetAdmin(env, { email, passwordFromStdin: flags["password-stdin"] ?? false });
  },
};

export async function runCommand(argv: string[]): Promise<void> {
  const [name = "help", ...args] = argv;
  if (name === "help" || argv.includes("--help") || argv.includes("-h")) return console.log(HELP);
  if (name === "--version" || name === "-v") {
    const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string };
    return console.log(manifest.version);
  }
  if (!Object.hasOwn(COMMANDS, name)) throw new Failure(`There is no command "${name}". See "tandem --help".`);
  await COMMANDS[name]?.(args);
}
