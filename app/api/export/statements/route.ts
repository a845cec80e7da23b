import { appContext } from "@/server/app-context";
import { handleStatementsRequest } from "@/server/backoffice/exports/statements";

export const GET = (request: Request): Promise<Response> => handleStatementsRequest(appContext(), request);
