import type { Context } from "@/server/platform/context";
import { isDraining } from "@/server/platform/draining";

export async function handleReadinessRequest(ctx: Context): Promise<Response> {
  if (isDraining()) return Response.json({ status: "stopping" }, { status: 503 });
  try {
    await ctx.pool.query("SELECT 1");
    return Response.json({ status: "ready" });
  } catch {
    return Response.json({ status: "database unreachable" }, { status: 503, headers: { "Retry-After": "2" } });
  }
}
