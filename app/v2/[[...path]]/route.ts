import { appContext } from "@/server/app-context";
import { handleV2Request } from "@/server/rest/api";

const handle = (request: Request): Promise<Response> => handleV2Request(appContext(), request);

export { handle as DELETE, handle as GET, handle as OPTIONS, handle as PATCH, handle as POST, handle as PUT };
