import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Pastes the `curl` that a start has printed into a shell, and returns the reply. */
export async function runPrintedCall(printed: string) {
  const call = /^curl [^]*?\n\n/m.exec(printed)?.[0];
  if (!call) throw new Error(`No curl command was printed:\n${printed}`);
  const { stdout } = await promisify(execFile)("bash", ["-c", call]);
  return JSON.parse(stdout);
}
