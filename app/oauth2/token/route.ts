import { appContext } from "@/server/app-context";
import { handleTokenRequest } from "@/server/rest/oauth";

const handle = (request: Request): Promise<Response> => handleTokenRequest(appContext(), request);

export { handle as GET, handle as POST };
