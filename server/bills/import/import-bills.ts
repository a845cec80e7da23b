import { setTimeout as delay } from "node:timers/promises";
import { requireChecked } from "@/server/core/install/restore-check";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { dayOf } from "@/server/platform/calendar";
import { MINUTE_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { invalidField, unavailable } from "@/server/platform/problems";
import { type AsOf, createAsOfReader } from "./as-of";
import { Fault } from "./errors";
import { type ColumnMatch, isAmountField } from "./fields";
import { isConflict, tryLock } from "./give-way";
import { layoutsOf, rememberLayout } from "./layouts";
import { countsOf, type ImportJob, type ImportPlan, notesOf, planImport } from "./plan";
import { type BillFile, readBillFile } from "./read-file";
import { type ImportCounts, type ImportReport, NO_COUNTS, type Progress } from "./report";
import { withTightHeap } from "./tight-heap";
import { readDate } from "./values/dates";
import { writePlan } from "./write";

export interface ImportOptions {
  dryRun: boolean;
  /** A day, or a day and a time. Without an offset, it is the merchant's. */
  asOf?: string;
  sheet?: string;
  /** A manager's own match, which is remembered once it has been imported with. */
  match?: ColumnMatch;
  /** A person sees the choice of sheet and columns before importing, so a doubt about it is a note and not an error. */
  isReviewed?: boolean;
  onProgress?(progress: Progress): void;
  /** Runs in the import's transaction, as an audit entry must. */
  onWritten?(tx: Transaction, counts: ImportCounts): Promise<void>;
}

const MAX_TRIES = 4;
const TIME_LIMIT_MS = 10 * MINUTE_MS;
const WAIT_STEP_MS = 100;
/** A file up to this size takes too little memory to wait its turn. */
const SMALL_FILE_BYTES = 100 * 1024;
const MAX_WAITING = 5;
const BUSY = "Other imports or changes kept getting in the way, and nothing was imported. Try again shortly";

const queueOf = perContext("bill-imports", () => ({ last: Promise.resolve() as Promise<unknown>, length: 0 }));

/** A process reads one large file at a time, which bounds its memory. */
function inTurn<Result>(ctx: Context, work: () => Promise<Result>): Promise<Result> {
  const queue = queueOf(ctx);
  if (queue.length > MAX_WAITING) throw unavailable("Several large files are being imported. Try again shortly");
  queue.length++;
  const result = queue.last.then(work).finally(() => queue.length--);
  queue.last = result.then(
    () => undefined,
    () => undefined,
  );
  return result;
}

function readAsOf(given: string | undefined, timeZone: string, now: Date): AsOf | undefined {
  if (!given) return undefined;
  // A + that was not escaped in a query arrives as a space.
  const text = given.replace(/(?<=T[\d:.]+) (?=\d\d(:?\d\d)?$)/, "+");
  const date =
    /^\d{4}-\d\d-\d\d/.test(text) && readDate(text, { order: null, hasSerials: false }, dayOf(timeZone, now));
  if (!date || date instanceof Fault)
    throw invalidField("/query/asOf", "asOf must be a day such as 2027-01-31, or a time such as 2027-01-31T14:30:00Z");
  const readAt = createAsOfReader(timeZone, now);
  const asOf = readAt(date);
  if (asOf instanceof Fault) throw invalidField("/query/asOf", `asOf: ${asOf.detail}`, "out_of_range");
  // Here, unlike in a file, a midnight was written on purpose.
  return date.time ? { from: asOf.from } : asOf;
}

/** Null if another import of the merchant's is under way. The plan is made under the lock, so it sees all that one did. */
async function planAndWrite(ctx: Context, job: ImportJob, options: ImportOptions): Promise<ImportPlan | null> {
  return ctx.db.$transaction(
    async (tx) => {
      if (!(await tryLock(tx, `bill import ${job.merchant.id}`))) return null;
      const plan = await planImport(ctx, tx, job);
      if (plan.errors.count > 0) return plan;
      await writePlan(ctx, tx, job, plan);
      if (options.match) await rememberLayout(tx, job.merchant.id, job.table);
      await options.onWritten?.(tx, countsOf(plan));
      return plan;
    },
    { timeout: TIME_LIMIT_MS },
  );
}

async function store(ctx: Context, job: ImportJob, options: ImportOptions): Promise<ImportPlan> {
  await requireChecked(ctx);
  for (
    let [conflicts, waitedMs] = [0, 0];
    conflicts < MAX_TRIES && waitedMs < TIME_LIMIT_MS;
    waitedMs += WAIT_STEP_MS
  ) {
    const plan = await planAndWrite(ctx, job, options).catch((error: unknown) => {
      if (!isConflict(error)) throw error;
      conflicts++;
      ctx.log.info(
        { merchantId: job.merchant.id, conflicts },
        "An import gave way to another change, and starts again",
      );
      return null;
    });
    if (plan) return plan;
    job.onProgress({ stage: "waiting", done: 0 });
    await delay(WAIT_STEP_MS);
  }
  throw unavailable(BUSY);
}

export interface ImportResult {
  report: ImportReport;
  file: BillFile;
}

/** Imports a CSV or Excel file whole or not at all. What is wrong with the file is in the report, and is not thrown. */
export async function importBills(
  ctx: Context,
  { merchant, source }: Pick<ApiCaller, "merchant" | "source">,
  bytes: Buffer,
  options: ImportOptions,
): Promise<ImportResult> {
  const { dryRun, sheet, match, isReviewed } = options;
  const onProgress = (progress: Progress): void => options.onProgress?.(progress);
  const [timeZone, now] = [timeZoneOf(ctx, merchant), ctx.clock.now()];
  const asOf = readAsOf(options.asOf, timeZone, now);

  async function run(): Promise<ImportResult> {
    const layouts = await layoutsOf(ctx.db, merchant.id);
    const onRows = (done: number): void => onProgress({ stage: "reading", done });
    const customerKeys = merchant.customerMetadataKeys;
    const file = await readBillFile(bytes, { customerKeys, layouts, timeZone, now, sheet, match, isReviewed, onRows });
    const { table, bills } = file;
    const amountField = table?.match.find(isAmountField);
    const job = table && amountField && { merchant, source, table, bills, amountField, asOf, now, onProgress };
    // A file with errors is still compared with what is stored, so that all its errors are told at once.
    const isCheck = dryRun || file.errors.count > 0;
    const plan = job ? await (isCheck ? planImport(ctx, ctx.db, job, file.errors) : store(ctx, job, options)) : null;
    const { errors } = plan ?? file;
    const counts = plan ? countsOf(plan) : NO_COUNTS;
    const notes = [...file.notes, ...(plan ? notesOf(plan) : [])];
    return { file, report: { dryRun, ...counts, notes, errorCount: errors.count, errors: errors.list() } };
  }
  if (bytes.length <= SMALL_FILE_BYTES) return run();
  onProgress({ stage: "waiting", done: 0 });
  return inTurn(ctx, () => withTightHeap(run));
}
