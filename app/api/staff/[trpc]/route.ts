import { appContext } from "@/server/app-context";
import { handleStaffCall } from "@/server/trpc/staff/handler";

const handle = (request: Request): Promise<Response> => handleStaffCall(appContext(), request);

export { handle as GET, handle as POST };
