import type { Handler } from "../http/handler";
import type { SandboxOptions } from "../options";
import { serveCasi } from "./casi";
import { serveCallControls } from "./controls";
import { Exchange } from "./exchange";
import { servePhone } from "./phone";
import { serveSecureFrame } from "./secure-frame";

/** Plays the phone system, the secure keypad service and the caller. `url` is the sandbox's own address. */
export function telephonyHandlers({ casiToken, publishableKey }: SandboxOptions, url: string): Handler[] {
  const exchange = new Exchange();
  return [
    serveCasi(exchange, casiToken),
    serveSecureFrame(exchange, { url, publishableKey }),
    servePhone(exchange),
    serveCallControls(exchange),
  ];
}
