import { test as base, type BrowserContext, expect } from "@playwright/test";

/** Collects console errors, uncaught errors and policy violations from every page and frame of a context. */
export async function watchConsole(context: BrowserContext) {
  const faults: string[] = [];
  context.on("console", (message) => {
    if (message.type() === "error") faults.push(`${message.text()} (${message.location().url})`);
  });
  context.on("weberror", (error) => faults.push(`Uncaught: ${error.error().message}`));
  await context.addInitScript(() =>
    document.addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI }) =>
      console.error(`Policy violation: ${violatedDirective} ${blockedURI}`),
    ),
  );
  return faults;
}

/** A test that fails if any page logs an error. `allowConsole(pattern)` excuses one that the test causes on purpose. */
export const test = base.extend<{ allowConsole: (pattern: RegExp) => void }>({
  allowConsole: [
    async ({ context }, use) => {
      const faults = await watchConsole(context);
      const allowed: RegExp[] = [];
      await use((pattern) => void allowed.push(pattern));
      expect(faults.filter((fault) => !allowed.some((pattern) => pattern.test(fault)))).toEqual([]);
    },
    { auto: true },
  ],
});
