import { appContext } from "@/server/app-context";
import { submitCodeForm } from "@/server/bills/patient/code-form";

export function POST(request: Request): Promise<Response> {
  return submitCodeForm(appContext(), request);
}
