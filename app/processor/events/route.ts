import { appContext } from "@/server/app-context";
import { handleProcessorWebhook } from "@/server/rest/processor-events";

export function POST(request: Request): Promise<Response> {
  return handleProcessorWebhook(appContext(), request);
}
