export interface Poller {
  /** Posts a change, and shows the reply. Changes reach the server in the order they were made. */
  send(url: string, body: object): void;
}

/** Keeps a page in step with `url`. `show` is called on each change, with `undefined` while the sandbox is away. */
export function startPolling<View>(url: string, everyMs: number, show: (view: View | undefined) => void): Poller {
  let shown: string | undefined;
  let queue = Promise.resolve();

  // One request at a time, so that a slow reply never overwrites a newer one.
  const request = (target: string, init?: RequestInit): Promise<void> =>
    (queue = queue.then(async () => {
      const text = await fetch(target, init)
        .then((reply) => (reply.ok ? reply.text() : shown))
        .catch(() => "");
      if (text !== shown) show(text ? (JSON.parse(text) as View) : undefined);
      shown = text;
    }));

  const poll = (): void => void request(url).then(() => setTimeout(poll, everyMs));
  poll();
  return { send: (target, body) => void request(target, { method: "POST", body: JSON.stringify(body) }) };
}
