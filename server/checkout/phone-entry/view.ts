import type { CallEnding, CallState, PhoneCall } from "@/prisma/generated/client";
import type { Settings } from "@/server/platform/settings";

export interface CallFrame {
  url: string;
  reference: string;
}

export interface CallView {
  id: string;
  state: CallState;
  ending: CallEnding | null;
  /** Set only while the line is confirmed as secure. */
  frame: CallFrame | null;
}

/** `sycurioURL` comes without a scheme. Only its path is used, since pages may frame no host but the configured one. */
function frameUrl(address: string, origin: string): string {
  return new URL(origin).origin + address.replace(/^(https?:\/\/)?[^/?#]*\/?/i, "/");
}

export function callView({ casi }: Settings, call: PhoneCall): CallView {
  const { id, state, ending, frameAddress, frameReference: reference } = call;
  const shown = state === "SECURE" && casi && frameAddress !== null && reference !== null;
  return { id, state, ending, frame: shown ? { url: frameUrl(frameAddress, casi.frameOrigin), reference } : null };
}
