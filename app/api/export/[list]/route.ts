import { appContext } from "@/server/app-context";
import { handleExportRequest } from "@/server/backoffice/exports/download";

export const GET = (request: Request): Promise<Response> => handleExportRequest(appContext(), request);
