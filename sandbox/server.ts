import { serveBrowserFiles } from "./browser/handler";
import { Controls } from "./controls/controls";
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

type Closer = () => Promise<void> | void;

/** Starts the stand-ins for every outside service on one origin. */
export async function startSandbox(options: SandboxOptions): Promise<Sandbox> {
  // The port comes first, so that a second copy fails before it touches the first one's data.
  const listener = await listen(options.host, options.port);
  const closers: Closer[] = [];
  async function close(): Promise<void> {
    await listener.close();
    for (const closePart of closers.splice(0).reverse()) await closePart();
  }
  try {
    return { url: listener.url, ...(await startParts(listener, options, closers)), close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function startParts(
  listener: Listener,
  options: SandboxOptions,
  closers: Closer[],
): Promise<{ smtpUrl: string }> {
  const store = new Store(options.dataDir);
  closers.push(() => store.close());
  const stripe = new Processor(store, listener.url, options);
  closers.push(() => stripe.close());
  const controls = new Controls(store, stripe);
  closers.push(() => controls.close());
  const messages = await startMessages(options);
  closers.push(messages.close);

  listener.serve([
    ...controls.handlers,
    // Twilio's Messaging Services are under /v1 too, all the rest of which is Stripe's.
    ...messages.handlers,
    ...stripe.handlers,
    serveBrowserFiles,
    ...telephonyHandlers(options, listener.url),
  ]);
  return { smtpUrl: messages.smtpUrl };
}
