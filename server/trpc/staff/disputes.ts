import { z } from "zod";
import { acceptLoss } from "@/server/backoffice/disputes/accept";
import { describeDispute } from "@/server/backoffice/disputes/detail";
import { draftInput, saveDraft } from "@/server/backoffice/disputes/draft";
import { addFile, downloadFile, fileInput, removeFile } from "@/server/backoffice/disputes/files";
import { disputeFilters, listDisputes } from "@/server/backoffice/disputes/list";
import { submitAnswer, submitInput } from "@/server/backoffice/disputes/submit";
import { uuid } from "@/server/platform/fields";
import { recordListed, recordView } from "@/server/staff/audit-reads";
import { managerProcedure, moneyProcedure, readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const disputesRouter = router({
  list: readerProcedure
    .input(disputeFilters.extend(paging))
    .query(async ({ ctx, input: { cursor, limit, ...filters } }) =>
      recordListed(
        ctx.app,
        ctx,
        "disputes",
        filters,
        await listDisputes(ctx.app, ctx.scope, filters, { cursor, limit }),
      ),
    ),
  get: readerProcedure.input(byId).query(async ({ ctx, input }) => {
    const dispute = await describeDispute(ctx.app, ctx.scope, input.id);
    await recordView(ctx.app, ctx, "dispute", dispute);
    return dispute;
  }),
  saveDraft: managerProcedure
    .input(draftInput)
    .mutation(({ ctx, input }) => saveDraft(ctx.app, ctx.staff, ctx.scope, input)),
  addFile: managerProcedure
    .meta({ allowance: "evidenceFiles" })
    .input(fileInput)
    .mutation(({ ctx, input }) => addFile(ctx.app, ctx.staff, ctx.scope, input)),
  removeFile: managerProcedure
    .input(byId.extend({ fileId: uuid }))
    .mutation(({ ctx, input }) => removeFile(ctx.app, ctx.staff, ctx.scope, input)),
  file: managerProcedure
    .meta({ allowance: "evidenceFiles" })
    .input(byId.extend({ fileId: uuid.optional(), includesAuthorization: z.boolean().default(true) }))
    .query(({ ctx, input }) => downloadFile(ctx.app, ctx.staff, ctx.scope, input)),
  submit: managerProcedure
    .meta({ allowance: "processorChecks" })
    .input(submitInput)
    .mutation(({ ctx, input }) => submitAnswer(ctx.app, ctx.staff, ctx.scope, input)),
  accept: moneyProcedure
    .meta({ allowance: "processorChecks" })
    .input(byId)
    .mutation(({ ctx, input }) => acceptLoss(ctx.app, ctx.staff, ctx.scope, input.id)),
});
