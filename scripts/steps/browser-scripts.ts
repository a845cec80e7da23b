import { join } from "node:path";
import { buildBrowserScripts } from "@/sandbox/browser/build";
import { buildEmbedScript } from "@/widget/embed/build";
import { ROOT } from "../lib/paths.js";

await Promise.all([buildBrowserScripts(join(ROOT, "dist/browser")), buildEmbedScript()]);
