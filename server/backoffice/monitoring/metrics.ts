import { rejectedEventsOf } from "@/server/core/processor-events/arrivals";
import { SECOND_MS, within } from "@/server/platform/clock";
import { tokenChallenge } from "@/server/platform/bearer";
import type { Context } from "@/server/platform/context";
import { hashSecret, matchesHash } from "@/server/platform/secrets";
import { readGauges, upGauge, writableGauge } from "./gauges";

/** Prometheus gives up on a scrape after 10 s. */
const READ_LIMIT_MS = 5 * SECOND_MS;

/** Serves the metrics in Prometheus's text format, or a 404 until the operator sets a token. */
export async function handleMetricsRequest(ctx: Context, authorization: string | null): Promise<Response> {
  const { metricsToken } = ctx.settings;
  if (!metricsToken) return new Response("Not found\n", { status: 404 });
  if (!matchesHash(authorization?.replace(/^bearer\s+/i, "") ?? "", hashSecret(metricsToken))) {
    return new Response("Send TANDEM_METRICS_TOKEN as a bearer token\n", {
      status: 401,
      headers: tokenChallenge(authorization),
    });
  }
  const { registry } = ctx.metrics;
  rejectedEventsOf(ctx);
  // During a database outage the process's own metrics are still served.
  const [gauges, writable] = await Promise.all([
    ctx.background.run("Reading the gauges", () => within(READ_LIMIT_MS, readGauges(ctx))),
    writableGauge(ctx),
  ]);
  const pages = await Promise.all([registry, gauges ?? upGauge(false), writable].map((each) => each.metrics()));
  return new Response(pages.join("\n"), {
    headers: { "Content-Type": registry.contentType, "Cache-Control": "no-store" },
  });
}
