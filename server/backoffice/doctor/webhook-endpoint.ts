import { readArrivals, REJECTIONS } from "@/server/core/processor-events/arrivals";
import type { EventEndpoint } from "@/server/outside/processor/account-setup";
import type { Context } from "@/server/platform/context";
import { isLoopback } from "@/server/platform/setting-urls";
import { couldNotRead } from "./read-fault";
import { counted, fail, listed, ok, type Verdict, warn } from "./verdict";

const PATH = "/processor/events";

/** A query is left out, since it may hold a secret and Tandem ignores it. Every name for this machine is one place. */
function placeOf(address: string): string {
  if (!URL.canParse(address)) return "";
  const url = new URL(address);
  if (isLoopback(url)) url.hostname = "localhost";
  return url.origin + url.pathname;
}

function judgeEndpoint(endpoint: EventEndpoint, url: string): Verdict {
  const { isEnabled, isThin, missingEvents, missingOptionalEvents, otherVersion } = endpoint;
  if (isThin) return fail(`${url} is sent thin events, which Tandem cannot use.`, REJECTIONS.WRONG_PAYLOAD.remedy);
  if (!isEnabled) return fail(`${url} is disabled.`, "Enable it in Stripe’s dashboard.");
  if (missingEvents.length > 0)
    return fail(`${url} is not sent ${listed(missingEvents)}.`, "Add those events to it in Stripe’s dashboard.");
  if (otherVersion)
    return warn(
      `${url} is sent events in API version ${otherVersion.sent}.`,
      `Replace it with an endpoint on ${otherVersion.wanted}, and set STRIPE_WEBHOOK_SECRET to the new one’s secret.`,
    );
  if (missingOptionalEvents.length > 0)
    return warn(
      `${url} is not sent ${listed(missingOptionalEvents)}. Payments work, but Tandem learns of these late.`,
      "Add those events to it in Stripe’s dashboard.",
    );
  return ok(`${url} is sent snapshot events of every type that Tandem needs.`);
}

export async function checkEndpoint(ctx: Context): Promise<Verdict> {
  const url = ctx.settings.baseUrl + PATH;
  const reading = await ctx.processor.inspect.endpoints();
  if (reading.fault) return couldNotRead("the webhook endpoints", reading.fault, "Webhook Endpoints: Read");
  // The sandbox sends to the app's own port, whatever the public address is.
  const isOurs = ({ url: theirs }: EventEndpoint): boolean =>
    placeOf(theirs) === placeOf(url) || (ctx.settings.sandboxUrl !== null && theirs.endsWith(PATH));
  const verdicts = reading.value.filter(isOurs).map((endpoint) => judgeEndpoint(endpoint, url));
  // While an endpoint is being replaced there are two, and one that works is enough.
  const best = ["ok", "warn", "fail"].flatMap((status) => verdicts.filter((verdict) => verdict.status === status))[0];
  if (best) return best;
  const similar = reading.value.map((endpoint) => placeOf(endpoint.url)).filter((place) => place.includes(PATH));
  return fail(
    `Stripe has no endpoint at ${url}${similar.length > 0 ? `, only at ${listed(similar)}` : ""}.`,
    "Add one with the events in docs/deploying.md, and set STRIPE_WEBHOOK_SECRET to its signing secret.",
  );
}

const timeOf = (time: Date): string => `${time.toISOString().slice(0, 16).replace("T", " ")} UTC`;

/** Stripe never shows an endpoint's secret again, so only an event that verifies can prove it. */
export async function checkArrivals(ctx: Context): Promise<Verdict | Verdict[]> {
  const { lastVerifiedAt, rejected } = await readArrivals(ctx);
  if (rejected.length > 0)
    return rejected.map(({ reason, count, lastAt }) => {
      const { cause, remedy } = REJECTIONS[reason];
      // Any passer-by can post to the endpoint. Once an event has verified, the header is known to get through.
      const verdict = reason === "UNSIGNED" && lastVerifiedAt ? warn : fail;
      const summary = `Tandem has rejected ${counted(count, "event")}, the last at ${timeOf(lastAt)}, and verified none since.`;
      return verdict(`${summary} ${cause}`, `${remedy} Then resend an event from Stripe’s dashboard.`);
    });
  if (lastVerifiedAt) return ok(`An event arrived and verified at ${timeOf(lastVerifiedAt)}.`);
  return warn(
    "No event has arrived yet, so STRIPE_WEBHOOK_SECRET and the way in from Stripe are unproven.",
    "Take a small payment and refund it, then check again.",
  );
}
