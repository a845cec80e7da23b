import { appContext } from "@/server/app-context";
import { answerExport } from "@/server/backoffice/exports/download";

export const GET = (request: Request): Promise<Response> => answerExport(appContext(), request);
