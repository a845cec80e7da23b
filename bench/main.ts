import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { billImport } from "./bill-import";
import { checkoutSize } from "./checkout-size";
import { latency, memoryUnderLoad, slowProcessor, throughput, warmUp } from "./payments";
import { payout } from "./payout";
import { Product } from "./product";
import { rateLimited, REQUESTS_PER_SECOND } from "./rate-limit";
import { type Row, tableLine } from "./report";
import { scale } from "./scale";

const { values, positionals: given } = parseArgs({
  allowPositionals: true,
  options: {
    stored: { type: "string", default: "1000000" },
    minutes: { type: "string", default: "10" },
    rows: { type: "string", default: "100000" },
  },
});
const [stored, minutes, rows] = [Number(values.stored), Number(values.minutes), Number(values.rows)];
// Next.js routes every request, so "routed" is another name for these two parts.
const positionals = given.flatMap((name) => (name === "routed" ? ["throughput", "latency"] : name));

const PARTS: Record<string, (product: Product) => Promise<Row[]>> = {
  throughput,
  latency,
  slow: slowProcessor,
  checkout: checkoutSize,
  limit: rateLimited,
  memory: (product) => memoryUnderLoad(product, minutes),
  import: billImport,
  scale: (product) => scale(product, stored),
  payout: (product) => payout(product, rows),
};

const isValid =
  positionals.every((name) => Object.hasOwn(PARTS, name)) &&
  stored >= 100_000 &&
  stored % 100 === 0 &&
  minutes > 0 &&
  rows > 0 &&
  rows % 10 === 0;
if (!isValid) {
  console.error(
    `Usage: npm run bench -- [${Object.keys(PARTS).join(" | ")}]... [--stored 1000000] [--minutes 10] [--rows 100000]`,
  );
  process.exit(2);
}

async function measure(names: string[], settings: Record<string, string> = {}): Promise<void> {
  if (names.length === 0) return;
  const product = await Product.start(settings);
  try {
    if (!names.some((name) => ["limit", "import", "payout"].includes(name))) await warmUp(product);
    for (const name of names) for (const row of (await PARTS[name]?.(product)) ?? []) console.log(tableLine(row));
  } finally {
    await product.stop();
  }
}

const asked = Object.keys(PARTS).filter((name) => positionals.length === 0 || positionals.includes(name));
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
console.log("| Measure | Figure | Target | Met |\n|---|---|---|---|");
await measure(asked.filter((name) => !["scale", "limit", "import", "payout"].includes(name)));
await measure(
  asked.filter((name) => name === "limit"),
  { STRIPE_REQUESTS_PER_SECOND: String(REQUESTS_PER_SECOND) },
);
// An import is judged by the app's whole memory, which must not be left over from another part.
await measure(asked.filter((name) => name === "import"));
// "scale" compares with a database that is all but empty, so it gets a new copy of the product.
await measure(asked.filter((name) => name === "scale"));
// "payout" moves the sandbox's clock by days, so it has a copy to itself too.
await measure(asked.filter((name) => name === "payout"));
process.exit(0);
