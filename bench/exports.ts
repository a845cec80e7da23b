import { sampleDuring } from "./load";
import type { Product } from "./product";

export async function signInAsManager({ facts }: Product): Promise<Record<string, string>> {
  const { email = "", password = "" } = facts.staff.find(({ role }) => role === "MANAGER") ?? {};
  const body = new URLSearchParams({ email, password });
  const reply = await fetch(`${facts.baseUrl}/api/auth/sign-in`, { method: "POST", body, redirect: "manual" });
  return {
    Cookie: reply.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; "),
  };
}

/** Downloads a CSV file as a manager, and keeps none of it. */
export async function exportWithPeak(
  product: Product,
  path: string,
  minRows: number,
): Promise<{ ms: number; peakMb: number }> {
  const headers = await signInAsManager(product);
  const readMemory = product.memoryOf("app");
  const startedMs = performance.now();
  const response = await fetch(`${product.facts.baseUrl}/api/export/${path}`, { headers });
  let lines = 0;
  const counter = new WritableStream<Uint8Array>({
    write(chunk) {
      for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
    },
  });
  const readings = await sampleDuring(response.body?.pipeTo(counter) ?? Promise.resolve(), 100, readMemory);
  if (lines < minRows) throw new Error(`The export ${path} had ${lines} lines, for at least ${minRows} rows`);
  return { ms: performance.now() - startedMs, peakMb: Math.max(...readings) };
}
