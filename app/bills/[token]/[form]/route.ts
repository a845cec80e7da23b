import { appContext } from "@/server/app-context";
import { submitBillForm } from "@/server/bills/patient/bill-forms";

interface Props {
  params: Promise<{ token: string; form: string }>;
}

export async function POST(request: Request, { params }: Props): Promise<Response> {
  const { token, form } = await params;
  return submitBillForm(appContext(), token, form, request);
}
