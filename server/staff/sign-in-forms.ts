import { type Context, perContext } from "@/server/platform/context";
import { readSmallBody } from "@/server/platform/request-body";
import { newPassword } from "./fields";
import { acceptInvitation } from "./invitations";
import { copyCookies, isCrossOrigin, returnPath, withQuery } from "./request";
import { homeOf } from "./roles";
import { type SignInStep, signInWithCode, signInWithPassword } from "./sign-in";

/** Keeps the typed address for the form's next showing, without putting it in a URL. */
export const TYPED_EMAIL_COOKIE = "tandem.typed-email";
const MAX_FORM_BYTES = 16_384;
/** Each form queues for a slow password hash, so the queue needs a bound. */
const MAX_FORMS_IN_PROGRESS = 40;

const loadOf = perContext("staff-forms", () => ({ inProgress: 0 }));

type Form = (ctx: Context, headers: Headers, field: (name: string) => string) => Promise<Response>;

/** Relative, so that the browser stays on the host that holds its cookie. */
function seeOther(path: string): Response {
  return new Response(null, { status: 303, headers: { Location: path, "Cache-Control": "no-store" } });
}

function follow(step: SignInStep, next: string | null): Response {
  if (step.outcome === "refused") {
    const page = step.reason === "wrong-code" || step.reason === "used-code" ? "/sign-in/code" : "/sign-in";
    return seeOther(withQuery(page, { notice: step.reason, next }));
  }
  const response = seeOther(
    step.outcome === "needs-code" ? withQuery("/sign-in/code", { next }) : (next ?? homeOf(step.role)),
  );
  copyCookies(step.cookies, response.headers);
  return response;
}

const signIn: Form = async (ctx, headers, field) => {
  const step = await signInWithPassword(ctx, headers, field("email"), field("password"));
  const response = follow(step, returnPath(field("next")));
  const typed = encodeURIComponent(field("email").slice(0, 254).toWellFormed());
  const seconds = step.outcome === "signed-in" ? 0 : 300;
  response.headers.append(
    "Set-Cookie",
    `${TYPED_EMAIL_COOKIE}=${typed}; Path=/sign-in; Max-Age=${seconds}; HttpOnly; SameSite=Strict`,
  );
  return response;
};

const code: Form = async (ctx, headers, field) =>
  follow(await signInWithCode(ctx, headers, field("code")), returnPath(field("next")));

const invitation: Form = async (ctx, headers, field) => {
  const page = `/invitation/${encodeURIComponent(field("token"))}`;
  const password = field("password");
  if (!newPassword.safeParse(password).success) return seeOther(`${page}?notice=bad-length`);
  if (password !== field("repeated")) return seeOther(`${page}?notice=not-repeated`);
  const member = await acceptInvitation(ctx, headers, field("token"), password);
  return member ? follow(await signInWithPassword(ctx, headers, member.email, password), null) : seeOther(page);
};

const FORMS = new Map(Object.entries({ "sign-in": signIn, code, invitation }));

/** The sign-in pages' forms. Each is a plain POST that ends in a redirect, so none needs a script. */
export async function submitForm(ctx: Context, name: string, request: Request): Promise<Response> {
  const form = FORMS.get(name);
  if (!form) return new Response("There is no such form.", { status: 404 });
  if (isCrossOrigin(request.headers, ctx.settings))
    return new Response("This form came from another site.", { status: 403 });
  const body = await readSmallBody(request, MAX_FORM_BYTES);
  if (body === null) return new Response("The form is too large.", { status: 413 });
  const fields = new URLSearchParams(body);
  const tryLater = withQuery("/sign-in", { notice: "unavailable", next: returnPath(fields.get("next")) });
  const load = loadOf(ctx);
  if (load.inProgress >= MAX_FORMS_IN_PROGRESS) return seeOther(tryLater);
  load.inProgress++;
  try {
    return await form(ctx, request.headers, (field) => fields.get(field) ?? "");
  } catch (error) {
    ctx.log.error({ err: error }, "A sign-in could not be checked");
    return seeOther(tryLater);
  } finally {
    load.inProgress--;
  }
}
