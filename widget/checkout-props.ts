import { openSession } from "@/server/checkout/sessions/open";
import { checkoutView } from "@/server/checkout/views/checkout-view";
import type { Context } from "@/server/platform/context";
import type { Language } from "@/server/platform/language";
import { Problem } from "@/server/platform/problems";
import { themeOf } from "./appearance/theme";
import { MESSAGES } from "./messages/catalogue";
import type { CheckoutProps } from "./session/provider";

/** For the server: all that the first screen needs, or null for an unknown id. Reading is not activity. */
export async function loadCheckoutProps(ctx: Context, id: string, asked?: Language): Promise<CheckoutProps | null> {
  try {
    const session = await openSession(ctx, id);
    const view = await checkoutView(ctx, session);
    const language = asked ?? view.language;
    const theme = themeOf(view.appearance, ctx.settings.baseUrl);
    return { sessionId: session.id, view, language, messages: MESSAGES[language], theme, embedding: null };
  } catch (error) {
    if (error instanceof Problem && error.code === "not-found") return null;
    throw error;
  }
}
