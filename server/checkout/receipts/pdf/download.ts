import type { Context } from "@/server/platform/context";
import { pickLanguage } from "@/server/platform/language";
import { openReceipt } from "../open";
import { RECEIPT_TEXTS } from "../texts";
import { renderPdf } from "./render";

const PRIVATE = { "Cache-Control": "no-store", "X-Robots-Tag": "noindex", "Referrer-Policy": "no-referrer" };

export async function handlePdfRequest(ctx: Context, request: Request, token: string): Promise<Response> {
  const language = pickLanguage(new URL(request.url).searchParams.get("lang"), request.headers.get("accept-language"));
  const receipt = await openReceipt(ctx, token, language);
  if (!receipt) return new Response(RECEIPT_TEXTS[language].unknownHeading, { status: 404, headers: PRIVATE });
  return new Response(new Uint8Array(await renderPdf(receipt)), {
    headers: {
      ...PRIVATE,
      "Content-Type": "application/pdf",
      "Content-Disposition": `attachment; filename="${receipt.fileName}.pdf"`,
    },
  });
}
