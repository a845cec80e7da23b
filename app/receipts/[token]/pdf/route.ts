import { appContext } from "@/server/app-context";
import { handlePdfRequest } from "@/server/checkout/receipts/pdf/download";

export async function GET(request: Request, { params }: { params: Promise<{ token: string }> }): Promise<Response> {
  return handlePdfRequest(appContext(), request, (await params).token);
}
