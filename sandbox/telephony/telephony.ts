import type { Handler } from "../http/handler";
import type { SandboxOptions } from "../options";
import { serveCasi } from "./casi";
import { serveCallControls } from "./controls";
import { PhoneLines } from "./phone-lines";
import { servePhone } from "./phone";
import { serveSecureFrame } from "./secure-frame";

/** Plays the phone system, the secure keypad service and the caller. `url` is the sandbox's own address. */
export function telephonyHandlers({ casiToken, publishableKey }: SandboxOptions, url: string): Handler[] {
  const lines = new PhoneLines();
  return [
    serveCasi(lines, casiToken),
    serveSecureFrame(lines, { url, publishableKey }),
    servePhone(lines),
    serveCallControls(lines),
  ];
}
