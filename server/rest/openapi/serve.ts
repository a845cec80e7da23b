import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import type { RequestLogFields } from "../handle-request";
import { json } from "../responses";
import { DOCUMENT_PATH, openApiDocument } from "./document";

export function serveDocument(ctx: Context, { method }: Request, logFields: RequestLogFields): Response {
  logFields.route = DOCUMENT_PATH;
  if (method !== "GET" && method !== "HEAD")
    throw new Problem("method-not-allowed", "This path takes GET", { headers: { Allow: "GET" } });
  // It is public, and tools in a browser load it from their own origin.
  return json(200, openApiDocument(ctx.settings.baseUrl), { "Access-Control-Allow-Origin": "*" });
}
