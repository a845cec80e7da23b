import { appContext } from "@/server/app-context";
import { handleTextCallback } from "@/server/rest/text-callbacks";

export function POST(request: Request): Promise<Response> {
  return handleTextCallback(appContext(), request);
}
