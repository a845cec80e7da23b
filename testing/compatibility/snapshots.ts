import { readFileSync, writeFileSync } from "node:fs";
import type { Exports } from "./package-exports";

/** What each release offered, kept in the repository so that comparing needs neither git's history nor a build. */

const PROSE = ["description", "summary", "example", "examples", "tags"];

export const snapshotFile = (commit: string, part: "openapi" | "exports") =>
  new URL(`snapshots/${commit}.${part}.json`, import.meta.url);

export function readSnapshot(commit: string): { openApi: any; exports: Exports } {
  const read = (part: "openapi" | "exports") => JSON.parse(readFileSync(snapshotFile(commit, part), "utf8"));
  return { openApi: read("openapi"), exports: read("exports") };
}

/** Under `properties`, "description" is the name of a field. */
function withoutProse(node: any, parent = ""): any {
  if (Array.isArray(node)) return node.map((item) => withoutProse(item));
  if (!node || typeof node !== "object" || parent === "default") return node;
  const kept = Object.entries(node).filter(([key]) => parent === "properties" || !PROSE.includes(key));
  return Object.fromEntries(kept.map(([key, value]) => [key, withoutProse(value, key)]));
}

/** Most of the document is the same few error replies, so each is kept once. */
function compactDocument(document: any) {
  const { paths, webhooks, components } = withoutProse(document);
  const distinct: string[] = [];
  for (const { responses } of Object.values<any>(paths).flatMap((operations) => Object.values<any>(operations)))
    for (const [status, response] of Object.entries(responses)) {
      const text = JSON.stringify(response);
      if (!distinct.includes(text)) distinct.push(text);
      responses[status] = { $ref: `#/replies/${distinct.indexOf(text)}` };
    }
  const replies = Object.fromEntries(distinct.map((text, place) => [place, JSON.parse(text)]));
  // The schemes' details hold the address of the copy that served the document.
  const securitySchemes = Object.fromEntries(Object.keys(components.securitySchemes).map((name) => [name, {}]));
  return { paths, webhooks, replies, components: { ...components, securitySchemes } };
}

/** JSON with a line for each operation or schema. */
function toLines(node: any, depth: number): string {
  if (depth === 0 || typeof node !== "object") return JSON.stringify(node);
  const lines = Object.entries(node).map(
    ([key, value]) => `${JSON.stringify(key)}: ${toLines(value, key === "components" ? depth : depth - 1)}`,
  );
  return `{\n${lines.join(",\n")}\n}`;
}

export function writeSnapshot(commit: string, { openApi, exports }: ReturnType<typeof readSnapshot>) {
  writeFileSync(snapshotFile(commit, "openapi"), `${toLines(compactDocument(openApi), 2)}\n`);
  writeFileSync(snapshotFile(commit, "exports"), `${toLines(exports, 1)}\n`);
}
