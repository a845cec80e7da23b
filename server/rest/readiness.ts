import type { Context } from "@/server/platform/context";
import { isDraining } from "@/server/platform/draining";
import { probeDatabase } from "@/server/platform/postgres/probe";

export async function handleReadinessRequest(ctx: Context): Promise<Response> {
  if (isDraining()) return Response.json({ status: "stopping" }, { status: 503 });
  const state = await probeDatabase(ctx.pool);
  if (state === "writable") return Response.json({ status: "ready" });
  return Response.json({ status: `database ${state}` }, { status: 503, headers: { "Retry-After": "2" } });
}
