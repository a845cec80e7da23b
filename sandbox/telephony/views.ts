/** What the sandbox's server tells the secure frame and the caller's phone. */
import type { Brand } from "../browser/frame/input-rules";

export const FRAME_PATH = "/semaproxy/";
export const PHONE_PATH = "/phone";

export const CALL_STATES = [
  "EARLY",
  "QUEUED",
  "CONNECTED",
  "RINGING",
  "CONFIRMED",
  "TRANSFERRING",
  "DISCONNECTED",
  "ABANDONED",
  "DECLINED",
] as const;
export type CallState = (typeof CALL_STATES)[number];

export function hasEnded(state: CallState): boolean {
  return state === "DISCONNECTED" || state === "ABANDONED" || state === "DECLINED";
}

export type KeyedField = "number" | "securityCode";

export interface FieldProgress {
  digits: number;
  status: "open" | "complete" | "invalid";
}

/** Counts of digits, never the digits: of the number, only its brand and its last four leave the server. */
export interface Progress extends Record<KeyedField, FieldProgress> {
  brand: Brand;
  last4: string | null;
  /** Where the caller's next key goes. */
  active: KeyedField | null;
}

export interface PhoneView {
  agent: string;
  state: CallState;
  /** Null while the line is not secure. */
  progress: Progress | null;
}

export const PHONE_ACTIONS = ["hangUp", "call", "transfer", "answerTransfer", "declineTransfer"] as const;
export type PhoneAction = (typeof PHONE_ACTIONS)[number];
