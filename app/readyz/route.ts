import { appContext } from "@/server/app-context";
import { handleReadinessRequest } from "@/server/rest/readiness";

export const dynamic = "force-dynamic";

export function GET(): Promise<Response> {
  return handleReadinessRequest(appContext());
}
