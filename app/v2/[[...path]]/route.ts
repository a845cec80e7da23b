import { appContext } from "@/server/app-context";
import { answerV2 } from "@/server/rest/api";

const handle = (request: Request): Promise<Response> => answerV2(appContext(), request);

export { handle as DELETE, handle as GET, handle as OPTIONS, handle as PATCH, handle as POST, handle as PUT };
