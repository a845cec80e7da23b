import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { stringify } from "csv-stringify/sync";
import { newBill } from "@/testing/bills";
import { dateCell, workbook, type WorkbookCell } from "@/testing/workbook";
import { median, sampleDuring, timeMs } from "./load";
import type { Product } from "./product";
import { atMost, type Row } from "./report";

const [FEW, MANY] = [10_000, 100_000];
const [MAX_SECONDS, MAX_MB, MAX_REFUSAL_MS] = [60, 500, 2000];
const PAUSE_MS = 100;
const HEADER = [
  "Invoice #",
  "Enterprise ID",
  "Patient Name",
  "DOB",
  "Email",
  "Mobile",
  "Balance Due",
  "Due Date",
  "Description",
];

/** Each row is another patient, which is the most that a file can ask for. */
function rowsOf(prefix: string, count: number, { isWorkbook = false, extraCents = 0 } = {}): WorkbookCell[][] {
  const dateOf = (days: number): WorkbookCell => {
    const day = new Date(days * 86_400_000).toISOString().slice(0, 10);
    return isWorkbook ? dateCell(day) : day.replace(/(.{4})-(..)-(..)/, "$2/$3/$1");
  };
  const due = dateOf(Math.floor(Date.now() / 86_400_000) + 30);
  const rows = Array.from({ length: count }, (_, at) => {
    const dollars = (5000 + ((at * 7919) % 200_000) + extraCents) / 100;
    return [
      `${prefix}-${at}`,
      `${prefix}P${at}`,
      `Rivera${at.toString(36)}, Ana`,
      dateOf(at % 15_000),
      `${prefix}${at}@example.com`,
      `(612) ${200 + (at % 700)}-${String(at % 10_000).padStart(4, "0")}`,
      isWorkbook ? dollars : `$${dollars.toFixed(2)}`,
      due,
      "Office visit and lab work",
    ];
  });
  return [["Open balances"], HEADER, ...rows];
}

const csvOf = (...shape: Parameters<typeof rowsOf>): Buffer => Buffer.from(stringify(rowsOf(...shape)));
const workbookOf = (prefix: string, count: number): Buffer =>
  workbook([{ rows: rowsOf(prefix, count, { isWorkbook: true }) }]);

interface Run {
  seconds: number;
  peakMb: number;
  paymentsMs: number[];
}

/** Imports the file while `pay` is called again and again. Throws unless each payment and the import succeed. */
async function run(
  product: Product,
  file: Buffer,
  expected: Record<string, number>,
  pay: () => Promise<unknown>,
): Promise<Run> {
  const importing = timeMs(async () => {
    const { data, body } = await product.merchant.post(`/v2/bills/import?asOf=${new Date().toISOString()}`, file);
    if (Object.entries(expected).some(([count, rows]) => data?.[count] !== rows))
      throw new Error(`The import went wrong: ${JSON.stringify(body).slice(0, 500)}`);
  });
  const [ms, memory, paymentsMs] = await Promise.all([
    importing,
    sampleDuring(importing, 50, product.memoryOf("app")),
    sampleDuring(importing, PAUSE_MS, () => timeMs(pay)),
  ]);
  return { seconds: ms / 1000, peakMb: Math.max(...memory), paymentsMs };
}

function rowOf(measure: string, { seconds, peakMb, paymentsMs }: Run): Row {
  const payments = `${paymentsMs.length} payments meanwhile, median ${Math.round(median(paymentsMs))} ms, slowest ${Math.round(Math.max(...paymentsMs))} ms`;
  return {
    measure,
    figure: `${seconds.toFixed(1)} s, ${Math.round(peakMb)} MB (${payments})`,
    target: `< ${MAX_SECONDS} s, < ${MAX_MB} MB`,
    met: seconds < MAX_SECONDS && peakMb < MAX_MB,
  };
}

async function refusals({ merchant }: Product): Promise<Row> {
  const files: [string, Buffer, RegExp][] = [
    ["100,001 rows of CSV", csvOf("over", MANY + 1), /100,000 rows/],
    ["of Excel", workbookOf("over", MANY + 1), /100,000 rows/],
    ["21 MB", Buffer.alloc(21 << 20, "a,1\n"), /20 MB/],
    [
      "unpacking to 250 MB",
      workbook([{ rows: [HEADER] }], { more: { "xl/pad.xml": new Uint8Array(250 << 20) } }),
      /unpacks/,
    ],
  ];
  const times: [string, number][] = [];
  for (const [name, file, cause] of files) {
    const ms = await timeMs(async () => {
      const { body } = await merchant.post("/v2/bills/import", file);
      if (!cause.test(body.detail)) throw new Error(`A file of ${name} was not refused for its size`);
    });
    times.push([name, Math.round(ms)]);
  }
  return {
    measure: "Refusing a file over the limits",
    figure: times.map(([name, ms]) => `${name} ${ms} ms`).join(", "),
    target: "< 2 s",
    met: times.every(([, ms]) => ms < MAX_REFUSAL_MS),
  };
}

export async function billImport(product: Product): Promise<Row[]> {
  const pay = (): Promise<void> => product.pay(0, 2);
  await run(product, csvOf(randomUUID().slice(0, 8), 1000), { created: 1000 }, pay);
  const few = await run(product, csvOf("few", FEW), { created: FEW }, pay);
  const many = await run(product, csvOf("many", MANY), { created: MANY }, pay);

  // Next month's file changes every bill, while a patient keeps paying one of them.
  const bill = await newBill(product.merchant, { reference: "many-7", amount: 60_433 });
  const again = await run(product, csvOf("many", MANY, { extraCents: 100 }), { updated: MANY }, async () => {
    const { status } = await bill.pay(100);
    if (status !== "COMPLETED") throw new Error(`A payment toward a bill ended ${status}`);
    await delay(PAUSE_MS);
  });
  const excel = await run(product, workbookOf("excel", MANY), { created: MANY }, pay);
  return [
    rowOf("Importing 100,000 new bills and patients from CSV", many),
    atMost(
      "Its time against 10,000",
      many.seconds / few.seconds,
      12,
      `${many.seconds.toFixed(1)} s against ${few.seconds.toFixed(1)} s`,
    ),
    rowOf("Changing all 100,000, one of which is being paid", again),
    rowOf("Importing 100,000 new bills and patients from Excel", excel),
    await refusals(product),
  ];
}
