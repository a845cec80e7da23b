import { appContext } from "@/server/app-context";
import { handleJwksRequest } from "@/server/rest/jwks";

export const dynamic = "force-dynamic";

export function GET(): Promise<Response> {
  return handleJwksRequest(appContext());
}
