import type { DialogActions } from "./dialog";
import type { Messages } from "./messages";

/** Where a checkout is shown: a frame or a pop-up. */
export interface Surface {
  /** The only window whose messages count. */
  source(): Window | null;
  /** The pop-up was closed, or the page has removed the frame. No event tells of either. */
  isGone(): boolean;
  hide?(): void;
  ready?(): void;
  resize?(pixels: number): void;
  remove(): void;
}

/** What a surface is given by the widget that owns it. */
export interface SurfaceOwner extends DialogActions {
  url: string;
  messages: Messages;
  onOpenError(code: "POPUP_BLOCKED" | "LOAD_FAILED"): void;
}
