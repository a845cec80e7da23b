/**
 * All that Tandem assumes of the secure keypad service's frame: its address and its messages.
 * Sycurio publishes neither, so this has been run only against the sandbox. Adapt this file to a real frame.
 */
import type { CallFrame } from "@/server/checkout/phone-entry/view";

const STEPS = ["number", "securityCode", "mistake", "details"] as const;
export type EntryStep = (typeof STEPS)[number];

export interface KeyedCard {
  token: string;
  brand: string;
  last4: string;
}

export type FromFrame =
  | { type: "ready" }
  | { type: "height"; pixels: number }
  | { type: "step"; step: EntryStep }
  | ({ type: "token" } & KeyedCard)
  /** It was asked for the card too early, and shows what is missing. */
  | { type: "notReady" };

export type ToFrame = { type: "prefill"; name: string } | { type: "submit" };

export function frameAddress({ url, reference }: CallFrame, pageOrigin: string): string {
  const address = new URL(url);
  address.searchParams.set("cr", reference);
  address.hash = encodeURIComponent(pageOrigin);
  return address.href;
}

export function tellFrame(frame: HTMLIFrameElement | null, message: ToFrame): void {
  frame?.contentWindow?.postMessage(message, new URL(frame.src).origin);
}

/** Null for anything that is not a well-formed message from this very frame. */
export function readFrameMessage(event: MessageEvent, frame: HTMLIFrameElement | null): FromFrame | null {
  if (!frame || event.source !== frame.contentWindow || event.origin !== new URL(frame.src).origin) return null;
  const { type, pixels, step, token, brand, last4 }: Record<string, unknown> = Object(event.data);
  const known = STEPS.find((name) => name === step);
  if (type === "ready" || type === "notReady") return { type };
  if (type === "height" && typeof pixels === "number") return { type, pixels };
  if (type === "step" && known) return { type, step: known };
  if (type !== "token" || typeof token !== "string") return null;
  return { type, token, brand: String(brand), last4: String(last4).slice(-4) };
}
