import { z } from "zod";
import { sandboxOptions, type SandboxOptions } from "./options";
import { startSandbox } from "./server";

function readOptions(): SandboxOptions {
  let json: unknown;
  try {
    json = JSON.parse(process.env.TANDEM_SANDBOX_OPTIONS ?? "");
  } catch {
    throw new Error("TANDEM_SANDBOX_OPTIONS must hold the sandbox's options as JSON.");
  }
  const parsed = sandboxOptions.safeParse(json);
  if (!parsed.success) throw new Error(`TANDEM_SANDBOX_OPTIONS is not valid:\n${z.prettifyError(parsed.error)}`);
  return parsed.data;
}

async function main(): Promise<void> {
  const sandbox = await startSandbox(readOptions());
  const stop = (): void => void sandbox.close().finally(() => process.exit(0));
  // "disconnect" means that the launcher has died, and the port must be free for its next start.
  for (const event of ["SIGINT", "SIGTERM", "disconnect"]) process.once(event, stop);
  if (process.send) process.send({ ready: true, url: sandbox.url, smtpUrl: sandbox.smtpUrl });
  else console.log(`The sandbox is at ${sandbox.url}`);
}

main().catch((error: unknown) => {
  console.error(`The sandbox could not start: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
});
