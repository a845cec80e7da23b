import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "../..");
const BARE_CONTROL = /<(button|input|select|textarea)\b/;

test("only the base controls render a bare control, which would lose input that comes before hydration", () => {
  const files = ["app", "components", "widget"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const withBareControl = files.filter(
    (file) => file.endsWith(".tsx") && BARE_CONTROL.test(readFileSync(join(ROOT, file), "utf8")),
  );
  expect(withBareControl).toEqual([join("components", "ui", "base-controls.tsx")]);
});
