import { expect } from "vitest";
import { examine } from "@/cli/commands/doctor";
import type { Environment } from "@/cli/launch-settings";
import type { CheckId, Report } from "@/server/backoffice/doctor/report";
import type { Gateway } from "./gateway";

/** The command's report for a gateway's settings, in production mode, with the sandbox in each service's place. */
export function doctor(gateway: Gateway, changes: Environment = {}): Promise<Report> {
  return examine({ ...gateway.environment, TANDEM_SANDBOX_URL: undefined, ...changes });
}

/** Each of a check's lines, as "status: detail remedy". */
export function linesOf({ checks }: Report, id: CheckId): string {
  const lines = checks.filter((check) => check.id === id);
  return lines.map(({ status, detail, remedy }) => `${status}: ${detail} ${remedy ?? ""}`).join("\n");
}

/** The check says this, and no other check fails. */
export function expectOnly(report: Report, id: CheckId, line: RegExp): void {
  expect(linesOf(report, id)).toMatch(line);
  expect(report.checks.filter((check) => check.status === "fail" && check.id !== id)).toEqual([]);
  expect(report.ok).toBe(!/^fail/m.test(linesOf(report, id)));
}
