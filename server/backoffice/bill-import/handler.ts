import { z } from "zod";
import { type ColumnMatch, fieldsOf } from "@/server/bills/import/fields";
import { importBills, type ImportOptions } from "@/server/bills/import/import-bills";
import { MAX_COLUMNS } from "@/server/bills/import/limits";
import type { Progress } from "@/server/bills/import/report";
import { readUpload } from "@/server/bills/import/upload";
import type { Merchant } from "@/server/core/merchants/merchants";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { dayOf } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { explainOutage } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { spendAllowance } from "@/server/staff/allowances";
import { recordAudit } from "@/server/staff/audit";
import { authorize, noteActivity, type Staff } from "@/server/staff/authorize";
import { requireActiveMerchant } from "@/server/staff/inactive-merchant";
import { MANAGERS } from "@/server/staff/roles";
import { oneMerchant } from "@/server/staff/scope";
import { absentBills } from "./absent-bills";
import { type ImportMessage, previewOf } from "./preview";
import { sampleFile } from "./sample";

/** The import screen's route. It is no procedure, because it takes a large file and answers with its progress. */

const PROGRESS_EVERY_MS = 200;
/** A proxy must pass each line on as it comes. */
const UNBUFFERED = { "Cache-Control": "no-store, no-transform", "X-Accel-Buffering": "no" };
const FAILED = "Something went wrong on our side. Import the file again: nothing is ever imported twice.";

/** The manager has changed an answer or left, so nobody waits for this check. */
class Abandoned extends Error {}

function matchIn(query: URLSearchParams, merchant: Merchant): ColumnMatch | undefined {
  if (!query.has("column")) return undefined;
  const fields = z.array(z.enum(fieldsOf(merchant.customerMetadataKeys)).nullable()).max(MAX_COLUMNS + 1);
  const match = fields.safeParse(query.getAll("column").map((field) => field || null));
  if (!match.success)
    throw new Problem("invalid-request", "The match of columns is out of date. Choose the file again");
  return match.data;
}

function optionsOf(ctx: Context, staff: Staff, merchant: Merchant, query: URLSearchParams): ImportOptions {
  const asOf = query.get("asOf") ?? undefined;
  return {
    dryRun: query.get("dryRun") !== "false",
    asOf,
    sheet: query.get("sheet") ?? undefined,
    match: matchIn(query, merchant),
    isReviewed: true,
    // A file's name can name a patient, so the entry has only the counts.
    onWritten: (tx, counts) =>
      recordAudit(
        ctx,
        staff,
        {
          action: "bills.imported",
          merchantId: merchant.id,
          recordType: "merchant",
          recordId: merchant.id,
          detail: { ...counts, asOf },
        },
        tx,
      ),
  };
}

/** An import that has begun is finished even if the browser goes away. A check is not. */
function streamImport(ctx: Context, merchant: Merchant, file: Buffer, options: ImportOptions): Response {
  let [isOpen, lastSentMs] = [true, -Infinity];
  const stream = new ReadableStream<Uint8Array>({
    cancel: () => void (isOpen = false),
    start(controller) {
      function send(message: ImportMessage): void {
        if (isOpen) controller.enqueue(Buffer.from(`${JSON.stringify(message)}\n`));
      }
      function onProgress(progress: Progress): void {
        if (!isOpen && options.dryRun) throw new Abandoned();
        if (performance.now() - lastSentMs < PROGRESS_EVERY_MS) return;
        lastSentMs = performance.now();
        send({ progress });
      }
      function fail(error: unknown): void {
        const problem = explainOutage(error);
        if (!(problem instanceof Problem || error instanceof Abandoned))
          ctx.log.error({ err: error }, "An import failed");
        send({ failure: problem instanceof Problem ? problem.message.replace(/^asOf: /, "") : FAILED });
      }
      void importBills(ctx, { merchant, source: null }, file, { ...options, onProgress })
        .then(async (result) =>
          send({ outcome: previewOf(merchant, result, await absentBills(ctx, merchant.id, result)) }),
        )
        .catch(fail)
        .finally(() => isOpen && controller.close());
    },
  });
  return new Response(stream, { headers: { "Content-Type": "application/x-ndjson", ...UNBUFFERED } });
}

async function respond(ctx: Context, request: Request): Promise<Response> {
  const { staff, scope } = await noteActivity(ctx, await authorize(ctx, request, MANAGERS));
  const merchant = await requireActiveMerchant(ctx, oneMerchant(scope), "no bills can be imported for it");
  if (request.method !== "POST") {
    const sample = sampleFile(merchant.customerMetadataKeys, dayOf(timeZoneOf(ctx, merchant), ctx.clock.now()));
    const disposition = 'attachment; filename="sample-bills.csv"';
    return new Response(sample, {
      headers: {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": disposition,
        "Cache-Control": "no-store",
      },
    });
  }
  await spendAllowance(ctx, staff, "imports");
  const options = optionsOf(ctx, staff, merchant, new URL(request.url).searchParams);
  return streamImport(ctx, merchant, await readUpload(request), options);
}

/** POST checks the file in its body, or with `dryRun=false` imports it. GET gives a sample file. */
export async function handleImportRequest(ctx: Context, request: Request): Promise<Response> {
  try {
    return await respond(ctx, request);
  } catch (error) {
    const problem = explainOutage(error);
    if (!(problem instanceof Problem)) throw error;
    return Response.json({ failure: problem.message } satisfies ImportMessage, { status: problem.status });
  }
}
