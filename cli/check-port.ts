import { codeOf, Failure } from "./system/failure.js";
import { LOOPBACK, probePort } from "./processes/ports";
import { waitUntil } from "./processes/wait";

/** The processes of a start that was just killed need a moment to let go of their ports. */
const RELEASE_MS = 1500;

/** Fails, naming the setting at fault, unless a server could listen there. */
export async function checkPort(setting: string, port: number, host: string): Promise<void> {
  const faultAt = (address: string): Promise<string | undefined> =>
    probePort(port, address).then(() => undefined, codeOf);
  let fault: string | undefined;
  await waitUntil(async () => {
    fault = await faultAt(host);
    // Browsers try "localhost" over IPv6 first, and would reach whoever listens there.
    if (!fault && host === LOOPBACK && (await faultAt("::1")) === "EADDRINUSE") fault = "EADDRINUSE";
    return fault !== "EADDRINUSE";
  }, RELEASE_MS);
  if (fault === "EADDRINUSE")
    throw new Failure(`Port ${port} is in use. Stop what uses it, or set ${setting} to another.`);
  if (fault === "EACCES") throw new Failure(`This user may not listen on port ${port}. Set ${setting} to another.`);
  if (fault) throw new Failure(`HOST must be an address of this machine, and is "${host}" (${fault}).`);
}
