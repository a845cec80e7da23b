import { FRAME_PATH } from "../protocol";
import type { Calls, Config, FrameEvent, FromFrame, ToFrame } from "../protocol";

/** Read while the script first runs, the only time that `currentScript` is set. */
const SANDBOX_ORIGIN = new URL((document.currentScript as HTMLScriptElement).src).origin;

const LOAD_TIMEOUT_MS = 20_000;
/** A browser's error page fires `load` too. Only a real frame sends its first message within this time of it. */
const HELLO_AFTER_LOAD_MS = 3_000;

interface FrameListeners {
  onEvent?(event: FrameEvent): void;
  onHeight?(pixels: number): void;
}

/** A frame on the sandbox's origin, and the messages to and from it. Styles go through CSSOM, which a strict CSP allows. */
export class Frame {
  readonly iframe = document.createElement("iframe");
  /** False if the frame could not be loaded, or was removed first. */
  readonly loaded: Promise<boolean>;
  private settleLoad: (loaded: boolean) => void = () => {};
  private readonly replies = new Map<number, (result: unknown) => void>();
  private readonly listening = new AbortController();
  private nextCallId = 0;
  private greeted = false;

  constructor(
    title: string,
    private config: Config,
    private readonly listeners: FrameListeners = {},
  ) {
    this.loaded = new Promise((resolve) => (this.settleLoad = resolve));
    const giveUpAfter = (ms: number): unknown => setTimeout(() => this.settleLoad(false), ms);
    giveUpAfter(LOAD_TIMEOUT_MS);
    this.iframe.title = title;
    this.iframe.name = `sandbox-${config.kind}`;
    this.iframe.referrerPolicy = "no-referrer";
    // Stripe.js tells its frames, and so Stripe, which page it is on, whatever that page's referrer policy.
    const page = { origin: location.origin, url: location.href, referrer: document.referrer, title: document.title };
    this.iframe.src = `${SANDBOX_ORIGIN}${FRAME_PATH}#${new URLSearchParams(page)}`;
    this.iframe.addEventListener("load", () => giveUpAfter(HELLO_AFTER_LOAD_MS));
    Object.assign(this.iframe.style, { display: "block", border: "0", height: "2px", colorScheme: "light" });
    window.addEventListener("message", (event) => this.receive(event), { signal: this.listening.signal });
  }

  configure(config: Config): void {
    this.config = config;
    if (this.greeted) this.post({ type: "configure", config });
  }

  /** Resolves to undefined if the frame is not there to answer. */
  async call<Method extends keyof Calls>(
    method: Method,
    ...[argument]: Parameters<Calls[Method]>
  ): Promise<ReturnType<Calls[Method]> | undefined> {
    if (!(await this.loaded) || !this.iframe.isConnected) return undefined;
    const id = this.nextCallId++;
    const result = new Promise((resolve) => this.replies.set(id, resolve));
    this.post({ type: "call", id, method, argument });
    return result as Promise<ReturnType<Calls[Method]> | undefined>;
  }

  remove(): void {
    this.listening.abort();
    this.iframe.remove();
    this.settleLoad(false);
    for (const reply of this.replies.values()) reply(undefined);
  }

  private post(message: ToFrame): void {
    this.iframe.contentWindow?.postMessage(message, SANDBOX_ORIGIN);
  }

  private receive({ origin, source, data }: MessageEvent<FromFrame>): void {
    if (origin !== SANDBOX_ORIGIN || source !== this.iframe.contentWindow) return;
    switch (data.type) {
      case "hello":
        this.greeted = true;
        this.configure(this.config);
        return this.settleLoad(true);
      case "height":
        this.iframe.style.height = `${Math.max(data.pixels, 2)}px`;
        return this.listeners.onHeight?.(data.pixels);
      case "event":
        return this.listeners.onEvent?.(data.event);
      case "reply":
        this.replies.get(data.id)?.(data.result);
        this.replies.delete(data.id);
    }
  }
}
