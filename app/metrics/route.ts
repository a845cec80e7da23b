import { appContext } from "@/server/app-context";
import { handleMetricsRequest } from "@/server/backoffice/monitoring/metrics";

export function GET(request: Request): Promise<Response> {
  return handleMetricsRequest(appContext(), request.headers.get("authorization"));
}
