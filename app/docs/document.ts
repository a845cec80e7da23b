import { connection } from "next/server";
import { appContext } from "@/server/app-context";
import { openApiDocument } from "@/server/rest/openapi/document";
import type { OpenApiDocument } from "@/server/rest/openapi/types";

/** Waits for a request first, because a build has no settings. */
export async function currentDocument(): Promise<OpenApiDocument> {
  await connection();
  return openApiDocument(appContext().settings.baseUrl);
}
