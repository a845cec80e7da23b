import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const pathTo = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export async function bundleEmbedScript(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [pathTo("script.ts")],
    bundle: true,
    minify: true,
    format: "iife",
    target: ["es2020"],
    write: false,
  });
  return outputFiles.map((file) => file.text).join("");
}

/** Writes the script where Next.js serves it as /widget/v2/tandem.js. */
export async function buildEmbedScript(): Promise<void> {
  const file = pathTo("../../public/widget/v2/tandem.js");
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, await bundleEmbedScript());
}
