import { randomBytes } from "node:crypto";
import { type NextRequest, NextResponse } from "next/server";
import { ALIAS_COOKIE, ALIAS_COOKIE_SECONDS, aliasPath, checkoutIdOf } from "@/server/pages/checkout-alias";
import { readBillPageSettings, readCheckoutPageSettings } from "@/server/pages/checkout-page-settings";
import { contentSecurityPolicy, type PagePolicy } from "@/server/pages/content-security-policy";
import { type Language, pickLanguage } from "@/server/platform/language";
import { LANGUAGE_HEADER, NONCE_HEADER, PATH_HEADER } from "@/server/pages/page-headers";
import { isUuid } from "@/server/platform/ids";
import { readSettings, type Settings } from "@/server/platform/settings";

/** Pages only: the API, the probes and static files never pay for this step. */
export const config = {
  matcher:
    "/((?!(?:v1|v2|oauth2|healthz|readyz|metrics|processor|api|widget|_next|\\.well-known|icon\\.svg|favicon\\.ico|robots\\.txt)(?:/|$)).*)",
};

const CHECKOUT_PATH = /^\/checkout\/([^/]+)$/;
const BILL_PATH = /^\/bills\/([^/]+)$/;

/** A receipt, a bill's page, the page for a statement's code, or the one that stops reminders. */
const isPatientPage = ({ nextUrl }: NextRequest): boolean =>
  /^\/(receipts|bills|pay|unsubscribe)(\/|$)/.test(nextUrl.pathname);

interface Page {
  checkout: PagePolicy["checkout"];
  language: Language;
  status?: number;
  /** Set for a checkout that exists. */
  sessionId?: string;
}

let settings: Settings | undefined;

async function describeBillPage(
  databaseUrl: string,
  token: string,
  asked: string | null,
  otherwise: Language,
): Promise<Page> {
  try {
    const bill = await readBillPageSettings(databaseUrl, token);
    // A bill is in English unless its merchant says otherwise, so English does not overrule the browser.
    const language = pickLanguage(asked, bill?.language === "en" ? null : bill?.language, otherwise);
    return { checkout: null, language, status: bill && !bill.isVoid ? undefined : 404 };
  } catch {
    // The page meets the same outage and reports it.
    return { checkout: null, language: otherwise };
  }
}

async function describePage(request: NextRequest, databaseUrl: string): Promise<Page> {
  const segment = CHECKOUT_PATH.exec(request.nextUrl.pathname)?.[1];
  if (!segment && !isPatientPage(request)) return { checkout: null, language: "en" };
  const asked = request.nextUrl.searchParams.get("lang");
  const language = pickLanguage(asked, request.headers.get("accept-language"));
  const token = BILL_PATH.exec(request.nextUrl.pathname)?.[1];
  if (token) return describeBillPage(databaseUrl, token, asked, language);
  if (!segment) return { checkout: null, language };
  const id = checkoutIdOf(segment, request.headers);
  // A reloaded frame passes through the page for an alias, which holds no data, on its way back to the checkout.
  if (id === null) return { checkout: { frameAncestors: "anyone" }, language };
  if (!isUuid(id)) return { checkout: { frameAncestors: [] }, language, status: 404 };
  try {
    const facts = await readCheckoutPageSettings(databaseUrl, id);
    // The page for an unknown link has no merchant, no data and no action, so any store may show it.
    if (!facts) return { checkout: { frameAncestors: "anyone" }, language, status: 404 };
    const checkout = { frameAncestors: facts.embedOrigins };
    return { checkout, language: pickLanguage(asked, facts.language), sessionId: id };
  } catch {
    // The page meets the same outage and reports it. Meanwhile nobody may frame it.
    return { checkout: { frameAncestors: [] }, language };
  }
}

export async function proxy(request: NextRequest): Promise<NextResponse> {
  settings ??= readSettings();
  const { checkout, language, status, sessionId } = await describePage(request, settings.databaseUrl);
  const nonce = randomBytes(18).toString("base64");
  const development = process.env.NODE_ENV === "development";
  const policy = contentSecurityPolicy(settings, { nonce, development, checkout });

  // Next reads the nonce for its own scripts from the request's policy.
  const forwarded = new Headers(request.headers);
  forwarded.set("Content-Security-Policy", policy);
  forwarded.set(NONCE_HEADER, nonce);
  forwarded.set(LANGUAGE_HEADER, language);
  forwarded.set(PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);

  const response = NextResponse.next({ request: { headers: forwarded }, status });
  response.headers.set("Content-Security-Policy", policy);
  // The address of a checkout, a bill or a receipt is a credential.
  response.headers.set("Referrer-Policy", "no-referrer");
  response.headers.set("X-Content-Type-Options", "nosniff");
  response.headers.set("Permissions-Policy", "camera=(), microphone=(), geolocation=()");
  if (checkout || isPatientPage(request)) response.headers.set("X-Robots-Tag", "noindex");
  if (!checkout) response.headers.set("X-Frame-Options", "DENY");
  const secure = settings.baseUrl.startsWith("https:");
  if (secure) response.headers.set("Strict-Transport-Security", "max-age=31536000");
  // Only a tab or a window gets the cookie. In a merchant's frame it would be a third party's.
  if (sessionId && request.headers.get("sec-fetch-dest") === "document") {
    const scope = { path: aliasPath(sessionId), maxAge: ALIAS_COOKIE_SECONDS };
    response.cookies.set(ALIAS_COOKIE, sessionId, { ...scope, httpOnly: true, sameSite: "lax", secure });
  }
  return response;
}
