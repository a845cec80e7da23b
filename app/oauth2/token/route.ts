import { appContext } from "@/server/app-context";
import { answerTokenRequest } from "@/server/rest/oauth";

const handle = (request: Request): Promise<Response> => answerTokenRequest(appContext(), request);

export { handle as GET, handle as POST };
