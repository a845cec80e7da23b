import { appContext } from "@/server/app-context";
import { handleImportRequest } from "@/server/backoffice/bill-import/handler";

export const GET = (request: Request): Promise<Response> => handleImportRequest(appContext(), request);
export const POST = GET;
