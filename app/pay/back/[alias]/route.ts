import { appContext } from "@/server/app-context";
import { followWayBack } from "@/server/bills/patient/way-back";

export async function GET(request: Request, { params }: { params: Promise<{ alias: string }> }): Promise<Response> {
  return followWayBack(appContext(), (await params).alias, request);
}
