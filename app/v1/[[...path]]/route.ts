import { appContext } from "@/server/app-context";
import { handleV1Request } from "@/server/rest/api";

const handle = (request: Request): Promise<Response> => handleV1Request(appContext(), request);

export { handle as DELETE, handle as GET, handle as OPTIONS, handle as PATCH, handle as POST, handle as PUT };
