import { appContext } from "@/server/app-context";
import { answerMetrics } from "@/server/backoffice/monitoring/metrics-page";

export function GET(request: Request): Promise<Response> {
  return answerMetrics(appContext(), request.headers.get("authorization"));
}
