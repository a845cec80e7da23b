import type { Merchant } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { isLoopback } from "@/server/platform/setting-urls";
import { offering } from "./merchants";
import { couldNotRead } from "./read-fault";
import { fail, listed, ok, skip, type Verdict, warn } from "./verdict";

const WHERE = "under Payment method domains in Stripe’s settings";

async function checkDomain(ctx: Context, name: string, ifNot: typeof fail): Promise<Verdict> {
  const reading = await ctx.processor.inspect.domain(name);
  if (reading.fault) return couldNotRead(`the domain ${name}`, reading.fault, "Payment Method Domains: Read");
  const domain = reading.value;
  if (!domain) return ifNot(`${name} is not registered, so neither button will show.`, `Add it ${WHERE}.`);
  if (!domain.isEnabled) return ifNot(`${name} is disabled, so neither button will show.`, `Enable it ${WHERE}.`);
  const inactive = [...(domain.applePay ? [] : ["Apple Pay"]), ...(domain.googlePay ? [] : ["Google Pay"])];
  if (inactive.length === 0) return ok(`${name} is registered for both.`);
  return ifNot(`${name} is not active for ${listed(inactive)}.`, `See why ${WHERE}, and validate it again.`);
}

function embeddingHosts(merchants: Merchant[]): string[] {
  const origins = merchants.flatMap(({ embedOrigins }) => embedOrigins.map((origin) => origin.replace(/:\*$/, "")));
  const urls = origins.filter((origin) => URL.canParse(origin)).map((origin) => new URL(origin));
  return urls.filter((url) => !isLoopback(url) && !url.hostname.includes("*")).map(({ hostname }) => hostname);
}

/** The buttons need the gateway's own domain and, where the checkout is embedded, the page's too. */
export async function checkWalletDomains(ctx: Context, merchants: Merchant[]): Promise<Verdict | Verdict[]> {
  const users = offering(merchants, "APPLE_PAY", "GOOGLE_PAY");
  if (users.length === 0 && merchants.length > 0) return skip("No active merchant offers them.");
  const own = new URL(ctx.settings.baseUrl).hostname;
  const verdicts = [await checkDomain(ctx, own, users.length > 0 ? fail : warn)];
  for (const host of new Set(embeddingHosts(users)))
    if (host !== own) verdicts.push(await checkDomain(ctx, host, warn));
  return verdicts;
}
