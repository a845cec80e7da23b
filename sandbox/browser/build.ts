import { mkdir, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const ENTRY_POINTS = [
  { in: "host/main.ts", out: "stripe" },
  { in: "frame/main.ts", out: "frame" },
  { in: "frame/frame.css", out: "frame" },
  { in: "../telephony/browser/secure-frame.ts", out: "secure-frame" },
  { in: "../telephony/browser/secure-frame.css", out: "secure-frame" },
  { in: "../telephony/browser/phone.ts", out: "phone" },
  { in: "../telephony/browser/phone.css", out: "phone" },
  { in: "../messages/browser/inbox.ts", out: "inbox" },
  { in: "../messages/browser/inbox.css", out: "inbox" },
];

/** Bundles the browser sources in memory, by file name. Only a source checkout has esbuild, so it is loaded late. */
export async function bundleBrowserScripts(): Promise<Map<string, string>> {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
    entryPoints: ENTRY_POINTS,
    outdir: "browser",
    bundle: true,
    minify: true,
    format: "iife",
    target: ["es2022", "safari16"],
    write: false,
  });
  return new Map(outputFiles.map((file) => [basename(file.path), file.text]));
}

/** Writes the bundles for a sandbox that runs without its sources: `outDir` is `browser/` beside its own bundle. */
export async function buildBrowserScripts(outDir: string): Promise<void> {
  await mkdir(outDir, { recursive: true });
  for (const [name, text] of await bundleBrowserScripts()) await writeFile(join(outDir, name), text);
}
