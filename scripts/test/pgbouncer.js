import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installFromApt } from "./apt.js";

/** @returns {string | undefined} Debian puts it in a folder that is only on root's PATH. */
export function findPgBouncer() {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, "pgbouncer")).find((file) => existsSync(file));
}

/** @returns {Promise<void>} */
export async function ensurePgBouncer() {
  if (!findPgBouncer() && process.getuid?.() === 0) {
    console.log("Installing PgBouncer…");
    await installFromApt(["pgbouncer"]).catch((error) => console.error(error.message));
  }
  if (!findPgBouncer()) console.log("PgBouncer is not installed, so the tests that go through it are skipped.");
}
