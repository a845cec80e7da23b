import { serveBrowserFiles } from "./browser/handler";
import type { Handler } from "./http/handler";
import { listen } from "./http/listen";
import type { SandboxOptions } from "./options";

export type { SandboxOptions };

export interface Sandbox {
  url: string;
  smtpUrl: string;
  close(): Promise<void>;
}

/** Starts the stand-ins for every outside service on one origin. */
export async function startSandbox(options: SandboxOptions): Promise<Sandbox> {
  const listener = await listen(options.host, options.port);
  const { url } = listener;
  const handlers: Handler[] = [serveBrowserFiles];
  const closers: (() => Promise<void> | void)[] = [() => listener.close()];

  const smtpUrl = "";

  listener.serve(handlers);
  return {
    url,
    smtpUrl,
    async close() {
      for (const close of closers) await close();
    },
  };
}
