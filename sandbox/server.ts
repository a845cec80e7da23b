import { serveBrowserFiles } from "./browser/handler";
import { Controls } from "./controls/controls";
import type { Handler } from "./http/handler";
import { listen, type Listener } from "./http/listen";
import { startMessages } from "./messages/messages";
import type { SandboxOptions } from "./options";
import { Store } from "./storage/store";
import { Processor } from "./stripe/processor";
import { telephonyHandlers } from "./telephony/telephony";

export type { SandboxOptions };

export interface Sandbox {
  url: string;
  smtpUrl: string;
  close(): Promise<void>;
}

/** Starts the stand-ins for every outside service on one origin. */
export async function startSandbox(options: SandboxOptions): Promise<Sandbox> {
  // The port comes first, so that a second copy fails before it touches the first one's data.
  const listener = await listen(options.host, options.port);
  try {
    return await startParts(listener, options);
  } catch (error) {
    await listener.close();
    throw error;
  }
}

async function startParts(listener: Listener, options: SandboxOptions): Promise<Sandbox> {
  const { url } = listener;
  const store = new Store(options.dataDir);
  const stripe = new Processor(store, url, options);
  const controls = new Controls(store, stripe);
  const handlers: Handler[] = [...controls.handlers, ...stripe.handlers, serveBrowserFiles];
  const closers: (() => Promise<void> | void)[] = [
    () => controls.close(),
    () => listener.close(),
    () => stripe.close(),
  ];

  const { smtpUrl, ...messages } = await startMessages(options);
  handlers.push(...telephonyHandlers(options, url), ...messages.handlers);
  closers.push(messages.close);

  listener.serve(handlers);
  return {
    url,
    smtpUrl,
    async close() {
      for (const close of closers) await close();
      store.close();
    },
  };
}
