import { findBillByCode, linkOf } from "@/server/core/bills/link";
import type { Context } from "@/server/platform/context";
import { giveUseBack, takeUse } from "@/server/platform/usage";
import { readCookie, writeCookie } from "./cookies";
import { answerForm } from "./form-replies";
import { clientNetwork, codeLimits } from "./limits";
import { billPath } from "./visit";

const PAGE = "/pay";

export function typedCode(ctx: Context, headers: Pick<Headers, "get">): string {
  return readCookie(ctx, headers, "typed", PAGE) ?? "";
}

/** A wrong code, a void bill's and one that comes after too many tries all get the same answer. */
export function submitCodeForm(ctx: Context, request: Request): Promise<Response> {
  return answerForm(ctx, request, PAGE, async ({ headers, language, field }) => {
    const typed = field("code");
    const limits = codeLimits(clientNetwork(ctx, headers));
    const bill = (await takeUse(ctx, limits)) ? await findBillByCode(ctx, typed) : null;
    const link = bill && linkOf(ctx, bill);
    if (!link) return { path: PAGE, language, notice: "code", cookies: [writeCookie(ctx, "typed", PAGE, typed)] };
    await giveUseBack(ctx, limits);
    // English may be only this page's default, and the bill knows the patient's language.
    const chosen = language === "en" ? undefined : language;
    return { path: billPath(link.token), language: chosen, cookies: [writeCookie(ctx, "typed", PAGE, null)] };
  });
}
