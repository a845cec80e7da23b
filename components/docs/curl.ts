import { EXAMPLE_IDS } from "@/server/rest/openapi/examples";
import type { Example } from "@/server/rest/openapi/types";
import { type Endpoint, scopesOf } from "./outline";

/** `{paymentId}` becomes `$PAYMENT_ID`. */
function withVariables(path: string): string {
  return path.replace(/\{(\w+)\}/g, (_, name: string) => `$${name.replace(/[A-Z]/g, "_$&").toUpperCase()}`);
}

function jsonBody(value: unknown): string {
  const json = Object.entries(EXAMPLE_IDS).reduce(
    (text, [name, id]) => text.replaceAll(id, `$${name}`),
    JSON.stringify(value, null, 2),
  );
  // A here-document lets the shell fill in the variables, with no quote to escape.
  return `-d @- <<EOF\n${json}\nEOF`;
}

const FILE_BODY = "--data-binary @- <<EOF\nreference,amount,email\nINV-2001,125.00,ana@example.com\nEOF";

export function firstExampleOf({ operation }: Endpoint): Example | undefined {
  const [content] = Object.values(operation.requestBody?.content ?? {});
  return Object.values(content?.examples ?? {}).find((example) => "value" in example);
}

/** A command that runs as it is, once its variables are set. */
export function curlFor(baseUrl: string, endpoint: Endpoint): string {
  const { method, path, operation } = endpoint;
  const [scope] = scopesOf(operation);
  const body = firstExampleOf(endpoint)?.value;
  const isJson = Boolean(operation.requestBody?.content["application/json"]);
  const isFile = Boolean(operation.requestBody?.content["text/csv"]);
  const headers = [
    scope && `Authorization: Bearer ${scope === "user" ? "$USER_TOKEN" : "$TOKEN"}`,
    scope && "X-Merchant-Id: $MERCHANT_ID",
    scope === "user" && "X-Checkout-Id: $SESSION_ID",
    isJson && "Content-Type: application/json",
    isFile && "Content-Type: text/csv",
  ];
  const data = isJson
    ? [jsonBody(body)]
    : Object.entries(Object(body) as Record<string, string>).map(([name, value]) => `-d ${name}=${value}`);
  // curl posts by itself only when it has data to send.
  const verb = method === "GET" || (method === "POST" && data.length > 0) ? "" : `-X ${method} `;
  const lines = [
    `curl ${verb}${baseUrl}${withVariables(path)}`,
    ...headers.filter(Boolean).map((each) => `-H "${each}"`),
    ...(isFile ? [FILE_BODY] : data),
  ];
  return lines.join(" \\\n  ");
}
