import { appContext } from "@/server/app-context";
import { answerProcessorEvent } from "@/server/rest/processor-events";

export function POST(request: Request): Promise<Response> {
  return answerProcessorEvent(appContext(), request);
}
