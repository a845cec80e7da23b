import { appContext } from "@/server/app-context";
import { submitForm } from "@/server/staff/sign-in-forms";

export async function POST(request: Request, { params }: { params: Promise<{ form: string }> }): Promise<Response> {
  return submitForm(appContext(), (await params).form, request);
}
