import { readFileSync, statSync } from "node:fs";
import { parseEnv } from "node:util";
import { Failure } from "./failure.js";

/**
 * Windows tools write UTF-16 or start with a byte order mark. The decoder drops the mark.
 * @param {Buffer} bytes
 * @returns {string}
 */
function decode(bytes) {
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  if (!isBigEndian && !isLittleEndian) return new TextDecoder().decode(bytes);
  const pairs = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return new TextDecoder("utf-16le").decode(isBigEndian ? pairs.swap16() : pairs);
}

/**
 * How a line will be read otherwise than its writer meant. Nothing of the line is quoted, since it may hold a secret.
 * @param {string} line
 * @returns {string | null}
 */
function doubtAbout(line) {
  const [, name, value = ""] = /^(?:export\s+)?([\w.-]+)\s*=\s*(.*)/.exec(line) ?? [];
  if (!name) return "is not NAME=value, so it sets nothing";
  if (/^(tandem|stripe|twilio|casi|smtp|mail|database)[_-]/i.test(name) && /[^A-Z\d_]/.test(name))
    return "sets nothing: a setting's name has only capitals and underscores";
  if (/^[“”‘’]/.test(value)) return "has curly quotes, which become part of the value. Use straight ones";
  if (/^[^"'`#][^#]*(?<!\s)#|^[^"'`#]#/.test(value))
    return "has its value cut at #. To keep all of it, quote the value";
  return null;
}

/**
 * Adds the settings of a `.env` file, if there is one. Those already in the environment win.
 * @param {string} [file]
 * @param {Record<string, string | undefined>} [env]
 * @param {(warning: string) => void} [warn]
 * @returns {void}
 */
export function loadEnvFile(
  file = ".env",
  env = process.env,
  warn = (warning) => process.stderr.write(`${warning}\n`),
) {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  // Node 20's parser reads a line of spaces, or an indented comment, as part of the next name.
  const lines = decode(readFileSync(file))
    .split(/\r\n?|\n/)
    .map((line) => line.trim().replace(/^#.*/, ""));
  for (const [index, line] of lines.entries()) {
    const doubt = line && doubtAbout(line);
    if (doubt) warn(`Line ${index + 1} of ${file} ${doubt}.`);
  }
  const assignments = lines.filter((line) => line.includes("="));
  const settings = new Map(assignments.flatMap((line) => Object.entries(parseEnv(line))));
  // A code page is not marked, and a guess could garble a password.
  const garbled = [...settings].find(([, value]) => value?.includes("\uFFFD"));
  if (garbled) throw new Failure(`${garbled[0]} in ${file} is not valid UTF-8. Save the file as UTF-8.`);
  for (const [name, value] of settings) env[name] ??= value;
}
