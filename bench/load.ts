import { Agent, request } from "node:http";

export interface Call {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  body?: string;
}

/** Node's own client costs a fraction of what fetch does, and the load shares its cores with the product. */
const agent = new Agent({ keepAlive: true });

export function send({ url, method = "GET", headers, body }: Call): Promise<string> {
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { method, headers, agent }, (response) => {
      let text = "";
      response.setEncoding("utf8").on("data", (chunk: string) => (text += chunk));
      response.on("error", reject).on("end", () => {
        if ((response.statusCode ?? 500) < 400) resolve(text);
        else reject(new Error(`${method} ${url} answered ${response.statusCode}: ${text.slice(0, 300)}`));
      });
    });
    outgoing.on("error", reject).end(body);
  });
}

export async function timeMs(work: () => Promise<unknown>): Promise<number> {
  const startedMs = performance.now();
  await work();
  return performance.now() - startedMs;
}

/** Each client starts its next call when its last has ended. Returns how many were made. */
export async function keepBusy(
  clients: number,
  seconds: number,
  call: (client: number) => Promise<unknown>,
): Promise<number> {
  const endMs = performance.now() + seconds * 1000;
  let count = 0;
  const run = async (client: number): Promise<void> => {
    for (; performance.now() < endMs; count++) await call(client);
  };
  await Promise.all(Array.from({ length: clients }, (_, client) => run(client)));
  return count;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export async function medianMs(times: number, call: () => Promise<unknown>): Promise<number> {
  const durations = [];
  for (let count = 0; count < times; count++) durations.push(await timeMs(call));
  return median(durations);
}

/** Calls `read` every so often while `work` runs, and returns its readings. */
export async function sampleDuring<T>(
  work: Promise<unknown>,
  everyMs: number,
  read: () => T | Promise<T>,
): Promise<T[]> {
  const readings: T[] = [];
  const ended = work.then(() => true);
  do readings.push(await read());
  while (!(await Promise.race([ended, new Promise((resolve) => setTimeout(resolve, everyMs, false))])));
  return readings;
}
