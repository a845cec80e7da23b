import type { StripeElementBase } from "@stripe/stripe-js";
import { connectionError, IntegrationError } from "../errors";
import type { Config, FrameEvent, FrameSettings, Language } from "../protocol";
import { Frame } from "./frame";
import type { GroupOptions } from "./group-options";

/** What an element needs of the Elements group that made it. */
export interface Group {
  readonly options: GroupOptions;
  readonly settings: FrameSettings;
  forget(element: object): void;
}

type Listener = (event: never) => unknown;

/** The frame reaches past its container on each side, so that focus rings are not clipped. */
const FRAME_STYLE = { margin: "-4px", width: "calc(100% + 8px)", maxWidth: "none" };

/** Mounting and events, which all elements share. */
export abstract class FramedElement<Options extends object> implements StripeElementBase {
  protected frame: Frame | null = null;
  private listeners: { name: string; listener: Listener; once: boolean }[] = [];
  private destroyed = false;

  protected abstract readonly elementType: string;
  protected abstract readonly titles: Record<Language, string>;
  protected abstract config(): Config;
  protected abstract handle(event: FrameEvent): void;

  constructor(
    protected readonly group: Group,
    protected options: Options,
  ) {}

  get mounted(): boolean {
    return this.frame?.iframe.isConnected ?? false;
  }

  mount(target: string | HTMLElement): void {
    this.requireAlive();
    if (this.mounted) throw new IntegrationError("This Element is already mounted. Call unmount() first.");
    const container = typeof target === "string" ? document.querySelector(target) : target;
    if (!container) throw new IntegrationError("The container given to mount() is not in the page.");
    const { language } = this.group.settings;
    const frame = new Frame(this.titles[language], this.config(), { onEvent: (event) => this.receive(event) });
    Object.assign(frame.iframe.style, FRAME_STYLE);
    container.replaceChildren(frame.iframe);
    this.frame = frame;
    setTimeout(() => this.emit("loaderstart"));
    void frame.loaded.then((loaded) => {
      if (!loaded && this.frame === frame) this.emit("loaderror", { error: connectionError(language) });
    });
  }

  unmount(): void {
    this.requireAlive();
    this.frame?.remove();
    this.frame = null;
  }

  destroy(): void {
    this.unmount();
    this.destroyed = true;
    this.listeners = [];
    this.group.forget(this);
  }

  update(options: Partial<Options> = {}): this {
    this.requireAlive();
    this.options = { ...this.options, ...options };
    this.frame?.configure(this.config());
    return this;
  }

  focus(): void {
    this.frame?.iframe.focus();
    void this.frame?.call("focus");
  }

  blur(): void {
    void this.frame?.call("blur");
  }

  clear(): void {
    void this.frame?.call("clear");
  }

  on(name: string, listener: Listener): this {
    this.listeners.push({ name, listener, once: false });
    return this;
  }

  once(name: string, listener: Listener): this {
    this.listeners.push({ name, listener, once: true });
    return this;
  }

  off(name: string, listener?: Listener): this {
    this.listeners = this.listeners.filter((entry) => entry.name !== name || (listener && entry.listener !== listener));
    return this;
  }

  /** Returns whether anyone was listening. */
  protected emit(name: string, details: object = {}): boolean {
    const called = this.listeners.filter((entry) => entry.name === name);
    this.listeners = this.listeners.filter((entry) => !(entry.once && entry.name === name));
    for (const { listener } of called) listener({ elementType: this.elementType, ...details } as never);
    return called.length > 0;
  }

  private receive(event: FrameEvent): void {
    if (event.name === "focus" || event.name === "blur" || event.name === "escape") this.emit(event.name);
    else this.handle(event);
  }

  private requireAlive(): void {
    if (this.destroyed) throw new IntegrationError("This Element has been destroyed. Create a new one.");
  }
}
