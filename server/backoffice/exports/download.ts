import { dayOf } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { explainOutage } from "@/server/platform/database";
import { notFound, Problem } from "@/server/platform/problems";
import { spendAllowance } from "@/server/staff/allowances";
import { recordAudit } from "@/server/staff/audit";
import { authorize, noteActivity } from "@/server/staff/authorize";
import { READERS } from "@/server/staff/roles";
import { auditedFilters } from "./audited-filters";
import { type ExportName, EXPORTS } from "./columns";

const isExport = (name: string): name is ExportName => Object.hasOwn(EXPORTS, name);

/** A failure part-way breaks the download, so that a short file is never taken for a whole one. */
function streamOf(ctx: Context, chunks: AsyncGenerator<string>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      try {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(Buffer.from(value));
      } catch (error) {
        ctx.log.warn({ err: error }, "An export was cut short");
        throw error;
      }
    },
  });
}

/** A filter that is empty is not set. */
export function givenQuery(request: Request): URLSearchParams {
  return new URLSearchParams([...new URL(request.url).searchParams].filter(([, value]) => value));
}

async function download(ctx: Context, request: Request, name: string): Promise<Response> {
  const access = await authorize(ctx, request, isExport(name) ? EXPORTS[name].roles : READERS);
  if (!isExport(name)) throw notFound("list");
  const { staff, scope } = await noteActivity(ctx, access);
  await spendAllowance(ctx, staff, "exports");
  const { filters, timeZone, chunks, fileName } = await EXPORTS[name].open(ctx, scope, givenQuery(request));
  await recordAudit(ctx, staff, {
    action: "list.exported",
    merchantId: scope.merchantId,
    recordType: "list",
    recordId: name,
    detail: auditedFilters(filters),
  });
  return new Response(streamOf(ctx, chunks), {
    headers: {
      "Content-Type": "text/csv; charset=utf-8",
      "Content-Disposition": `attachment; filename="${fileName ?? `${name}-${dayOf(timeZone, ctx.clock.now())}`}.csv"`,
      "Cache-Control": "no-store",
    },
  });
}

/** A download is a plain link, so its refusal is a sentence that a browser can show. */
export async function problemsAsText(respond: () => Promise<Response>): Promise<Response> {
  try {
    return await respond();
  } catch (error) {
    const problem = explainOutage(error);
    if (!(problem instanceof Problem)) throw error;
    return new Response(`${problem.message}.`, {
      status: problem.status,
      headers: { "Content-Type": "text/plain; charset=utf-8" },
    });
  }
}

/** GET /api/export/<list>, with the list's filters as the query. */
export function handleExportRequest(ctx: Context, request: Request): Promise<Response> {
  return problemsAsText(() => download(ctx, request, new URL(request.url).pathname.split("/").at(-1) ?? ""));
}
