import { appContext } from "@/server/app-context";
import { handleUnsubscribe } from "@/server/rest/unsubscribe";

function handle(request: Request): Promise<Response> {
  return handleUnsubscribe(appContext(), request);
}

export { handle as GET, handle as POST };
