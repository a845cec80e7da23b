import type { Context } from "@/server/platform/context";

export async function handleReadinessRequest(ctx: Context): Promise<Response> {
  try {
    await ctx.pool.query("SELECT 1");
    return Response.json({ status: "ready" });
  } catch {
    return Response.json({ status: "database unreachable" }, { status: 503, headers: { "Retry-After": "2" } });
  }
}
