import { appContext } from "@/server/app-context";
import { handleCheckoutCall } from "@/server/trpc/checkout/handler";

const handle = (request: Request): Promise<Response> => handleCheckoutCall(appContext(), request);

export { handle as GET, handle as POST };
