import { misspeltSettings } from "@/server/backoffice/doctor/misspelt-settings";
import { type Check, checksOf, type Report, reportOf } from "@/server/backoffice/doctor/report";
import { runChecks } from "@/server/backoffice/doctor/run-checks";
import { counted, fail, ok } from "@/server/backoffice/doctor/verdict";
import { createContext } from "@/server/create-context";
import { SECOND_MS, within } from "@/server/platform/clock";
import { createLogger } from "@/server/platform/log";
import { readSettings, type Settings, SettingsError } from "@/server/platform/settings";
import { type Environment, readLaunchSettings } from "../launch-settings";
import { PACKAGE_ROOT } from "../package-root";
import { runningEnvironment } from "../sandbox-mode/data-folder";
import { Failure } from "../system/failure.js";

/** Production's own settings, or else those of the sandbox that is running. */
function settingsOf(env: Environment): Settings {
  const { mode, dataDir } = readLaunchSettings(env);
  return readSettings(mode === "sandbox" ? { ...env, ...runningEnvironment(dataDir) } : env);
}

/** Settings that are not valid are a report too, so that a script always gets one. */
export async function examine(env: Environment): Promise<Report> {
  const misspelt = misspeltSettings(env);
  let settings: Settings;
  try {
    settings = settingsOf(env);
  } catch (error) {
    if (!(error instanceof SettingsError || error instanceof Failure)) throw error;
    const faults = error.message.split("\n").map((line) => fail(line.replace(/\.?$/, "."), "See docs/settings.md."));
    return reportOf(checksOf("settings", [...faults, ...misspelt]));
  }
  const ctx = createContext(settings, { log: createLogger("silent", process.stderr) });
  const { checks } = await runChecks(ctx, PACKAGE_ROOT);
  // A frozen database would never let its connections close.
  await within(SECOND_MS, ctx.close());
  return reportOf([...checksOf("settings", misspelt.length > 0 ? misspelt : ok("All are valid.")), ...checks]);
}

function summaryOf(checks: Check[]): string {
  const [failed = 0, warned = 0] = ["fail", "warn"].map((of) => checks.filter(({ status }) => status === of).length);
  if (failed + warned === 0) return "All is in order.";
  return `${failed > 0 ? counted(failed, "failure") : "No failure"} and ${counted(warned, "warning")}.`;
}

export function formatReport({ checks }: Report): string {
  const width = Math.max(...checks.map(({ title }) => title.length));
  const lines = checks.map(({ status, title, detail, remedy }) => {
    const label = status === "fail" || status === "warn" ? status.toUpperCase() : status;
    // A merchant's name is typed by its staff, and must not be able to steer the terminal.
    const text = `${detail}${remedy ? ` → ${remedy}` : ""}`.replace(/\p{Cc}/gu, " ");
    return `${label.padEnd(4)}  ${title.padEnd(width)}  ${text}`;
  });
  return [...lines, "", summaryOf(checks)].join("\n");
}

export async function runDoctor({ json }: { json: boolean }): Promise<void> {
  const report = await examine(process.env);
  const text = json ? JSON.stringify(report, null, 2) : formatReport(report);
  // The process exits next, which would cut short what a pipe has yet to take.
  await new Promise((resolve) => process.stdout.write(`${text}\n`, resolve));
  if (!report.ok) process.exitCode = 1;
}
