import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Frame, Page } from "@playwright/test";
import { build } from "esbuild";
import { api } from "../support/api";
import { stack } from "../support/stack";
import { test as watched } from "../support/watched-test";
import { htmlPage, startSite } from "./site";

const BODY = `<h1>Store</h1><p><button id="buy">Buy</button></p><div id="checkout"></div><p><a href="/">Help</a></p>`;

const OVERBEARING_CSS = `
  body { transform: translateX(0); min-height: 300vh; letter-spacing: 1em }
  dialog, dialog *, iframe { display: none !important; height: 1px !important; pointer-events: none !important }`;

const storePage = () => htmlPage(`${stack().baseUrl}/widget/v2/tandem.js`, BODY);

async function bundleReactStore() {
  const entryPoints = [join(import.meta.dirname, "react-store.tsx")];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, jsx: "automatic" });
  return outputFiles[0]!.text;
}

/** A merchant's site under a strict CSP. The gateway is on localhost, so 127.0.0.1 is another site to the browser. */
export const test = watched.extend<{}, { storeUrl: string }>({
  storeUrl: [
    async ({}, use) => {
      const site = await startSite(stack().baseUrl, {
        "/": storePage(),
        "/styled": `${storePage()}<link rel="stylesheet" href="/overbearing.css">`,
        "/overbearing.css": OVERBEARING_CSS,
        "/sandboxed": `<!doctype html><link rel="icon" href="data:,">
          <iframe name="store" src="/" sandbox="allow-scripts allow-same-origin" width="600" height="700"></iframe>`,
        "/react": htmlPage("/react.js", ""),
        "/react.js": await bundleReactStore(),
      });
      await use(`http://127.0.0.1:${site.port}`);
      site.close();
    },
    { scope: "worker" },
  ],
});

declare global {
  var Tandem: { checkout(options: object): { destroy(): void } };
  var widget: { destroy(): void };
  var calls: unknown[][];
}

export async function newBill() {
  const merchantTransactionId = randomUUID();
  const { checkoutSessionId } = await api("POST", "/v2/sessions", {
    payment: { merchantTransactionId, amount: 2500 },
    config: { paymentMethodChannel: { card: ["WEBFORM"], bankAccount: [] } },
  });
  return { merchantTransactionId, checkoutSessionId };
}

/** Presses the store's Buy button, which opens the checkout and records its callbacks afresh. */
export async function buy(page: Page | Frame, checkoutSessionId: string, display: string) {
  await page.evaluate(
    (options) => {
      globalThis.calls = [];
      const names = ["onReady", "onSuccess", "onError", "onCancel", "onSelect", "onClose"];
      const callbacks = names.map((name) => [name, (...args: unknown[]) => calls.push([name, ...args])]);
      document.getElementById("buy")!.onclick = () =>
        (globalThis.widget = Tandem.checkout({ ...options, ...Object.fromEntries(callbacks) }));
    },
    { checkoutSessionId, display, container: "#checkout" },
  );
  await page.getByRole("button", { name: "Buy" }).click();
}

export const callsOf = (page: Page | Frame) => page.evaluate(() => calls);
export const checkoutFrame = (page: Page | Frame) => page.frameLocator('iframe[title="Secure checkout"]');
