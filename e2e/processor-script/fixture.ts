import { test as base, expect, type Page } from "@playwright/test";
import Stripe from "stripe";
import { startSandbox } from "@/sandbox/server";
import { htmlPage, startSite } from "../embed/site";

const KEYS = { secretKey: "sk_test_script", publishableKey: "pk_test_script" };
const BODY = `<h1>Bill</h1><div id="wallets"></div><form><div id="first"></div><div id="second"></div></form>
  <button id="pay">Pay</button>`;

async function start() {
  const files: Record<string, string> = {};
  const sandbox = await startSandbox({
    ...KEYS,
    host: "127.0.0.1",
    port: 0,
    dataDir: null,
    webhookSecret: "whsec_script",
    eventsUrl: "http://127.0.0.1/unused",
    enabledEvents: [],
    casiToken: "casi",
    twilioAccountSid: "AC0",
    twilioAuthToken: "twilio",
  });
  files["/"] = htmlPage(`${sandbox.url}/js/stripe.js`, BODY);
  files["/outer"] = htmlPage("/empty.js", `<iframe title="Tall" src="/" width="300" height="2400"></iframe>`);
  files["/empty.js"] = "";
  const { port, close } = await startSite(sandbox.url, files);
  const stripe = new Stripe(KEYS.secretKey, { host: "127.0.0.1", port: new URL(sandbox.url).port, protocol: "http" });
  return { sandbox, stripe, siteUrl: `http://localhost:${port}`, close };
}

/** The sandbox alone, with a page on another site that loads its script. No test may cause a CSP violation. */
export const test = base.extend<{}, { processor: Awaited<ReturnType<typeof start>> }>({
  processor: [
    async ({}, use) => {
      const processor = await start();
      await use(processor);
      processor.close();
      await processor.sandbox.close();
    },
    { scope: "worker" },
  ],
  page: async ({ page, processor }, use) => {
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && complaints.push(message.text()));
    await page.addInitScript((key) => {
      let stripe: unknown;
      Object.defineProperty(window, "stripe", { get: () => (stripe ??= window.Stripe!(key, { locale: "en" })) });
    }, KEYS.publishableKey);
    await page.goto(processor.siteUrl);
    await use(page);
    expect(complaints).toEqual([]);
  },
});

declare global {
  var stripe: any;
  var groups: Record<string, any>;
  var heard: any[];
  var pending: Promise<any>;
}

export const GROUP = { mode: "payment", amount: 6000, currency: "usd", paymentMethodCreation: "manual" };

/** Mounts an element in a group of its own, named after its container, and records its events. */
export async function mount(page: Page, id: string, { type = "payment", group = {}, options = {} } = {}) {
  await page.evaluate(
    (given) => {
      const elements = stripe.elements(given.group);
      (globalThis.groups ??= {})[given.id] = elements;
      globalThis.heard ??= [];
      const element = elements.create(given.type, given.options);
      for (const name of ["change", "focus", "blur", "escape", "ready", "loaderror", "confirm", "cancel"])
        element.on(name, (event: object) => heard.push({ id: given.id, name, ...JSON.parse(JSON.stringify(event)) }));
      element.mount(`#${given.id}`);
      return new Promise((resolve) =>
        element.once("ready", () => resolve(null)).once("loaderror", () => resolve(null)),
      );
    },
    { id, type, options, group: { ...GROUP, allowedPaymentMethodTypes: ["card"], ...group } },
  );
}

export function tokenize(page: Page, id: string, params?: object) {
  return page.evaluate(
    async (given) => {
      const submitted = await groups[given.id].submit();
      return submitted.error
        ? submitted
        : stripe.createPaymentMethod({ elements: groups[given.id], params: given.params });
    },
    { id, params },
  );
}

export const lastHeard = (page: Page, name: string) =>
  page.evaluate((wanted) => heard.findLast((event) => event.name === wanted), name);
