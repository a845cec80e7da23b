import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeWhole } from "@/cli/system/files.js";
import { ROOT } from "./lib/paths.js";

const REFUSED = [
  ["app", "stripe"],
  ["app", "@/sandbox/server"],
  ["server/rest", "@/app/layout"],
  ["server/payments", "../rest/route"],
  ["server/payments", "@/server/trpc/staff/router"],
  ["server/payments", "../../sandbox/server"],
  ["server/payments", "stripe"],
  ["server/processor", "../payments/decide"],
  ["server/platform", "@/server/processor/errors"],
  ["sandbox", "@/server/platform/clock"],
  ["sandbox", "stripe"],
  ["client", "@/server/platform/problems"],
  ["widget/embed", "../../server/platform/problems"],
];

const ALLOWED = [
  ["app", "@/server/rest/route"],
  ["server/rest", "../payments/decide"],
  ["server/payments", "../processor/errors"],
  ["server/processor", "stripe"],
  ["server/processor", "../platform/clock"],
  ["sandbox/stripe", "../server"],
];

test("the linter refuses imports that point against the layers, and only those", () => {
  const project = mkdtempSync(join(tmpdir(), "tandem-lint-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  copyFileSync(join(ROOT, ".oxlintrc.json"), join(project, ".oxlintrc.json"));
  const files = [...REFUSED, ...ALLOWED].map(([folder, source], index) => {
    writeWhole(join(project, `${folder}/${index}.ts`), `import { a } from "${source}";\na();\n`);
    return `${folder}/${index}.ts`;
  });

  const { stdout } = spawnSync(join(ROOT, "node_modules/.bin/oxlint"), ["--format=json"], { cwd: project });

  const found = JSON.parse(String(stdout)).diagnostics.map(({ filename, code }) => `${filename} ${code}`);
  const expected = files.slice(0, REFUSED.length).map((file) => `${file} eslint(no-restricted-imports)`);
  expect(found.toSorted()).toEqual(expected.toSorted());
});
