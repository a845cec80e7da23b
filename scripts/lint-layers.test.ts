import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeWhole } from "@/cli/system/files.js";
import { ROOT } from "./lib/paths.js";

/** Runs the repository's linter on a project of these files, and gives the messages of one rule by file. */
function lint(rule: string, files: Record<string, string>) {
  const project = mkdtempSync(join(tmpdir(), "tandem-lint-"));
  try {
    for (const path of [".oxlintrc.json", "tsconfig.json", "package.json", "scripts/lint", "scripts/lib/paths.js"])
      cpSync(join(ROOT, path), join(project, path), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"));
    for (const [file, source] of Object.entries(files)) writeWhole(join(project, file), source);
    const args = ["--format=json", ...Object.keys(files)];
    const { stdout } = spawnSync(join(ROOT, "node_modules/.bin/oxlint"), args, { cwd: project });
    const found = JSON.parse(String(stdout)).diagnostics.filter(({ code }) => code === rule);
    return Object.fromEntries(found.map(({ filename, message }) => [filename, message]));
  } finally {
    rmSync(project, { recursive: true });
  }
}

const importOf = (specifier: string) => `import { a } from "${specifier}";\nexport const b = a;\n`;

const WAYS_TO_IMPORT = {
  static: importOf,
  bare: (specifier: string) => `import "${specifier}";`,
  type: (specifier: string) => `import type { A } from "${specifier}";`,
  inlineType: (specifier: string) => `export type B = import("${specifier}").A;`,
  reExport: (specifier: string) => `export { a } from "${specifier}";`,
  reExportAll: (specifier: string) => `export * from "${specifier}";`,
  dynamic: (specifier: string) => `await import("${specifier}");`,
  template: (specifier: string) => `await import(\`${specifier}\`);`,
};

describe("the layers", () => {
  const SERVER = ["platform", "outside", "core", "checkout", "webhooks", "staff", "backoffice"];
  const DOORS = ["rest", "trpc", "worker"];
  const serverPairs = SERVER.flatMap((earlier, index) =>
    [...SERVER.slice(index + 1), ...DOORS].map((later) => [`server/${earlier}`, `server/${later}`]),
  );

  const REFUSED = [
    ...serverPairs.map(([earlier, later]) => [earlier, `@/${later}/a`]),
    ...DOORS.flatMap((door) => DOORS.filter((other) => other !== door).map((to) => [`server/${door}`, `../${to}/a`])),
    ...[...SERVER, ...DOORS].map((layer) => [`server/${layer}`, "../app-context"]),
    ["server/backoffice", "../pages/require-staff"],
    ["server/rest", "../demo/store"],
    ["app", "stripe"],
    ["app", "@/sandbox/server"],
    ["app", "@/testing/gateway"],
    [".", "./e2e/support/stack"],
    ["server", "@/cli/migrate"],
    ["server/rest", "@/app/layout"],
    ["server/rest", "@/components/ui/button"],
    ["server/rest", "@/widget/checkout"],
    ["server/core/payments", "../../rest/route"],
    ["server/core/payments", "@/server/core/../trpc/staff/router"],
    ["server/core/payments", "../../../sandbox/server"],
    ["server/core/payments", "stripe"],
    ["server/core/payments", "stripe/lib/errors"],
    ["server/outside/processor", "stripe"],
    ["server/outside/processor", "../../core/payments/decide"],
    ["server/outside/processor", "../telephony/client"],
    ["server/outside/telephony", "stripe"],
    ["server/platform", "@/server/outside/processor/errors"],
    ["sandbox", "@/server/platform/clock"],
    ["sandbox", "@/prisma/generated/client"],
    ["sandbox", "stripe"],
    ["client", "@/server/platform/problems"],
    ["widget/embed", "../../server/platform/problems"],
    ["components/ui", "../admin/shell"],
    ["components/ui", "@/widget/checkout"],
    ["components/ui", "@/server/platform/money"],
    ["widget", "@/components/staff/shell"],
    ["cli", "@/scripts/lib/run.js"],
    ["cli/system", "../../scripts/lib/run.js"],
    ["simulation/auditor", "@/server/core/payments/decide"],
    ["simulation/auditor", "../../sandbox/server"],
  ];

  const ALLOWED = [
    ...serverPairs.map(([earlier, later]) => [later, `@/${earlier}/a`]),
    ["app", "@/server/rest/route"],
    ["app", "@/server/app-context"],
    ["server", "./worker/start"],
    ["server/core/payments", "../../outside/processor/errors"],
    ["server/outside/processor/stripe", "stripe"],
    ["server/outside/processor", "../../platform/clock"],
    ["sandbox/stripe", "../server"],
    ["widget", "@/components/ui/button"],
    ["widget", "@stripe/stripe-js"],
    ["components/agent", "../ui/button"],
    ["components/agent", "@/widget/checkout"],
    ["scripts", "../cli/system/files.js"],
    ["simulation/auditor", "@/testing/sql"],
  ];

  test("refuse imports that point against them, and only those", () => {
    const files = [...REFUSED, ...ALLOWED].map(([folder, from], index) => [
      join(folder, `${index}.ts`),
      importOf(from),
    ]);

    const found = lint("layout(layers)", Object.fromEntries(files));

    const expected = files.slice(0, REFUSED.length).map(([file]) => file);
    expect(Object.keys(found).toSorted()).toEqual(expected.toSorted());
  });

  test("hold for every way to import, and for a folder's index", () => {
    const files = Object.entries(WAYS_TO_IMPORT).map(([way, write]) => [`server/core/${way}.ts`, write("../staff")]);

    const found = lint("layout(layers)", { ...Object.fromEntries(files), "server/staff/index.ts": "export {};" });

    const refusal = expect.stringContaining("server/core may not import server/staff");
    expect(found).toEqual(Object.fromEntries(files.map(([file]) => [file, refusal])));
  });

  test("exempt tests, and let only the sandbox borrow Stripe's types", () => {
    const found = lint("layout(layers)", {
      "server/core/a.test.ts": importOf("@/testing/gateway"),
      "server/core/a.ts": WAYS_TO_IMPORT.type("stripe"),
      "sandbox/a.ts": WAYS_TO_IMPORT.type("stripe"),
    });

    expect(Object.keys(found)).toEqual(["server/core/a.ts"]);
  });

  test("say what to do about a folder that they do not list", () => {
    const found = lint("layout(layers)", { "server/claims/plans/a.ts": "export {};", "lib/a.ts": "export {};" });

    expect(found).toEqual({
      "server/claims/plans/a.ts": expect.stringMatching(/^server\/claims is in no layer.*scripts\/lint\/layers\.js/),
      "lib/a.ts": expect.stringMatching(/^lib is in no layer/),
    });
  });
});

describe("a circle", () => {
  test("of sibling folders is named, at any depth, though no file is in a circle", () => {
    const found = lint("layout(no-folder-cycle)", {
      "widget/pay/a/deep/one.ts": importOf("../../b/two"),
      "widget/pay/b/one.tsx": importOf("@/widget/pay/c/two"),
      "widget/pay/c/one.ts": importOf("../a/two"),
      "widget/pay/d/one.ts": importOf("../a/two"),
    });

    expect(Object.keys(found).toSorted()).toEqual([
      "widget/pay/a/deep/one.ts",
      "widget/pay/b/one.tsx",
      "widget/pay/c/one.ts",
    ]);
    expect(found["widget/pay/a/deep/one.ts"]).toContain(
      "widget/pay/a → widget/pay/b → widget/pay/c → widget/pay/a, through widget/pay/b/one.tsx and widget/pay/c/one.ts",
    );
  });

  test("of folders is closed by every way to import", () => {
    const files = Object.entries(WAYS_TO_IMPORT).flatMap(([way, write]) => [
      [`server/core/${way}/a/one.ts`, importOf("../b/two")],
      [`server/core/${way}/b/one.ts`, write("../a/two")],
    ]);

    const found = lint("layout(no-folder-cycle)", Object.fromEntries(files));

    expect(Object.keys(found).toSorted()).toEqual(files.map(([file]) => file).toSorted());
  });

  test("of folders is not closed by a test, a comment or the parent folder", () => {
    const found = lint("layout(no-folder-cycle)", {
      "cli/a/one.ts": importOf("../b/two"),
      "cli/b/one.test.ts": importOf("../a/two"),
      "cli/b/one.ts": `// import "../a/two";\n${importOf("../two")}`,
      "cli/one.ts": importOf("./b/two"),
    });

    expect(found).toEqual({});
  });

  test("of files is refused, even of types alone", () => {
    const found = lint("import(no-cycle)", {
      "cli/a.ts": `${importOf("./b")}export type A = 1;`,
      "cli/b.ts": `${WAYS_TO_IMPORT.type("@/cli/a")}export const a: A = 1;`,
      "cli/c.ts": importOf("./a"),
    });

    expect(Object.keys(found).toSorted()).toEqual(["cli/a.ts", "cli/b.ts"]);
  });
});
