import type { Calls, Config, FrameEvent, FromFrame, ToFrame } from "../protocol";

/** The page that made this frame names its origin in the address; nothing is sent to or taken from any other. */
const PARENT_ORIGIN = new URLSearchParams(location.hash.slice(1)).get("origin") ?? "";

export type Answers = {
  [Method in keyof Calls]?: (
    ...args: Parameters<Calls[Method]>
  ) => ReturnType<Calls[Method]> | Promise<ReturnType<Calls[Method]>>;
};

/** What a frame shows, and how it answers its page. */
export interface Screen extends Answers {
  update?(config: Config): void;
}

export function post(message: FromFrame): void {
  window.parent.postMessage(message, PARENT_ORIGIN);
}

/** Sent by hand as well as by an observer, because browsers pause observers in frames that are off screen. */
export function postHeight(): void {
  post({ type: "height", pixels: Math.ceil(document.body.getBoundingClientRect().height) });
}

export function emit(event: FrameEvent): void {
  postHeight();
  post({ type: "event", event });
}

export function listen(receive: (message: ToFrame) => void): void {
  window.addEventListener("message", ({ origin, source, data }: MessageEvent<ToFrame>) => {
    if (origin === PARENT_ORIGIN && source === window.parent) receive(data);
  });
}
