import { appContext } from "@/server/app-context";
import { answerReadiness } from "@/server/rest/readiness";

export const dynamic = "force-dynamic";

export function GET(): Promise<Response> {
  return answerReadiness(appContext());
}
