import { appContext } from "@/server/app-context";
import { handleTextReply } from "@/server/rest/text-callbacks";

export function POST(request: Request): Promise<Response> {
  return handleTextReply(appContext(), request);
}
