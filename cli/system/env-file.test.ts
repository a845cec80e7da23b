import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { loadEnvFile } from "./env-file.js";

const folder = mkdtempSync(join(tmpdir(), "tandem-env-"));
afterAll(() => rmSync(folder, { recursive: true }));

function load(bytes: Buffer | string, env = {}, warn: (warning: string) => void = expect.unreachable) {
  writeFileSync(join(folder, ".env"), bytes);
  loadEnvFile(join(folder, ".env"), env, warn);
  return env;
}

const TEXT = [
  "PORT=4000 # the gateway",
  "  # HOST=0.0.0.0",
  "   ",
  'MAIL_FROM="Clínica Sur <pagos@example.com>"',
  "export TANDEM_SECRET = 'a#b$c=d'",
  "SMTP_URL=",
].join("\r\n");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte order mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16, little-endian", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16, big-endian", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
])("reads quotes, comments and Windows line ends in %s", (_encoding, bytes) => {
  expect(load(bytes)).toEqual({
    PORT: "4000",
    MAIL_FROM: "Clínica Sur <pagos@example.com>",
    TANDEM_SECRET: "a#b$c=d",
    SMTP_URL: "",
  });
});

test("a value in a legacy code page is refused by name, not garbled", () => {
  expect(() => load(Buffer.from(TEXT, "latin1"))).toThrow(/MAIL_FROM in .* is not valid UTF-8/);
});

test.each([
  ["STRIPE_SECRET_KEY: sk_live_hush", "is not NAME=value"],
  ["$env:STRIPE_SECRET_KEY='sk_live_hush'", "is not NAME=value"],
  ["stripe_secret_key=sk_live_hush", "only capitals"],
  ["CASI_TOKEN=“hush”", "curly quotes"],
  ["CASI_TOKEN=hush#hush", "cut at #"],
])("%s gets a warning that names its line and not its value", (line, cause) => {
  const warnings: string[] = [];
  load(`# Keys\n${line}`, {}, (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringContaining(cause)]);
  expect(warnings[0]).toMatch(/^Line 2 of (?!.*hush)/);
});

test("the environment wins over the file, and a later line over an earlier one", () => {
  expect(load("PORT=1\nHOST=a\nHOST=b", { PORT: "2" })).toEqual({ PORT: "2", HOST: "b" });
});

test("a missing file, or a folder of that name, adds nothing", () => {
  const env = {};
  loadEnvFile(join(folder, "absent"), env);
  loadEnvFile(folder, env);
  expect(env).toEqual({});
});
