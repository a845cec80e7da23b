import http from "node:http";
import https from "node:https";
import { isIP } from "node:net";
import { RequestFilteringHttpsAgent } from "request-filtering-agent";
import { type Context, perContext } from "@/server/platform/context";
import { invalidField } from "@/server/platform/problems";

const httpAgentsOf = perContext("webhook-agents", () => ({
  // Checks the address at the moment of connecting, so a name cannot be switched to a private one after it was saved.
  publicOnly: new RequestFilteringHttpsAgent({ keepAlive: true }),
  "http:": new http.Agent({ keepAlive: true }),
  "https:": new https.Agent({ keepAlive: true }),
}));

function isTrusted({ settings }: Context, url: URL): boolean {
  return settings.sandboxUrl !== null || [url.hostname, url.host].some((name) => settings.webhookHosts.includes(name));
}

/** Refuses an address that could never be delivered to. Whether a name is public is checked on each connection. */
export function checkEndpointUrl(ctx: Context, text: string, pointer = "/url"): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !["http:", "https:"].includes(url.protocol))
    throw invalidField(pointer, "The address must start with https://");
  if (url.username || url.password) throw invalidField(pointer, "The address must not hold a user name or password");
  if (isTrusted(ctx, url)) return url;
  if (url.protocol !== "https:") throw invalidField(pointer, "The address must start with https://");
  if (isIP(url.hostname.replace(/^\[|\]$/g, "")))
    throw invalidField(pointer, "The address must have a host name, not an IP address");
  return url;
}

export function httpAgentFor(ctx: Context, url: URL): http.Agent {
  const agents = httpAgentsOf(ctx);
  if (!isTrusted(ctx, url)) return agents.publicOnly;
  return url.protocol === "http:" ? agents["http:"] : agents["https:"];
}

/** Some receivers take a token in the query. Only those who manage the endpoint see that part. */
export function shownUrl(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}
