import openapiTS, { astToString } from "openapi-typescript";
import { openApiDocument } from "@/server/rest/openapi/document";

export const CLIENT_TYPES_FILE = new URL("../client/schema.generated.ts", import.meta.url);

const BANNER = "// Generated from the OpenAPI document by `npm run generate:client`. Do not edit.\n\n";

export async function clientTypes(): Promise<string> {
  const document = JSON.stringify(openApiDocument("https://pay.example.com"));
  // A field that has a default may be left out of a request.
  return BANNER + astToString(await openapiTS(document, { defaultNonNullable: false }));
}
