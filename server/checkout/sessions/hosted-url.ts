import type { Context } from "@/server/platform/context";

export function hostedUrlOf(ctx: Context, sessionId: string): string {
  return `${ctx.settings.baseUrl}/checkout/${sessionId}`;
}
