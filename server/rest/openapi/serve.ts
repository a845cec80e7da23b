import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import type { RequestLogFields } from "../handle-request";
import { json } from "../responses";
import { type ApiVersion, documentPath, openApiDocument } from "./document";

export function serveDocument(
  ctx: Context,
  version: ApiVersion,
  { method }: Request,
  logFields: RequestLogFields,
): Response {
  logFields.route = documentPath(version);
  if (method !== "GET" && method !== "HEAD")
    throw new Problem("method-not-allowed", "This path takes GET", { headers: { Allow: "GET" } });
  // It is public, and tools in a browser load it from their own origin.
  return json(200, openApiDocument(ctx.settings.baseUrl, version), { "Access-Control-Allow-Origin": "*" });
}
