import type { StaffMember } from "@/prisma/generated/client";
import type { Agent } from "@/server/core/merchants/agent";
import { elapsedMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { type RequestOrigin, requestOriginOf } from "@/server/platform/request-origin";
import { authOf } from "./auth";
import { IDLE_MINUTES, MERCHANT_COOKIE, MERCHANT_HEADER } from "./policy";
import { cookieOf, isCrossOrigin } from "./request";
import { type Role, ROLE_NAMES, type Roles } from "./roles";
import { type Scope, scopeOf } from "./scope";

/** Whoever is signed in, and where this request of theirs comes from. */
export interface Staff extends RequestOrigin {
  id: string;
  email: string;
  name: string;
  role: Role;
  /** Null for an admin. */
  merchantId: string | null;
  /** This member as the `agent` of the payments that they take. */
  agent: Agent;
  hasTwoStep: boolean;
}

export interface Access {
  staff: Staff;
  scope: Scope;
  sessionId: string;
  /** The time left until an idle sign-out. */
  idleInMs: number;
}

export const IDLE_MS = IDLE_MINUTES * MINUTE_MS;

function agentOf({ id, name, agentUserId, isAccessVerified }: StaffMember): Agent {
  const [firstName = "", ...rest] = name.split(/\s+/);
  const cut = (text: string): string => Array.from(text).slice(0, 50).join("");
  return { userId: agentUserId ?? id, firstName: cut(firstName), lastName: cut(rest.join(" ")), isAccessVerified };
}

/** Read afresh for each request, so that disabling someone or changing their role takes effect at once. */
export async function findAccess(
  ctx: Context,
  headers: Headers,
  chosenMerchant?: string | null,
): Promise<Access | null> {
  const found = await authOf(ctx).api.getSession({ headers });
  if (!found) return null;
  const member = await ctx.db.staffMember.findUnique({ where: { id: found.user.id, disabledAt: null } });
  const idleInMs = IDLE_MS - elapsedMs(found.session.lastActiveAt, ctx.clock.now());
  if (!member || idleInMs <= 0) return null;
  const { id, email, name, role, merchantId, twoFactorEnabled: hasTwoStep } = member;
  return {
    staff: { id, email, name, role, merchantId, agent: agentOf(member), hasTwoStep, ...requestOriginOf(headers) },
    scope: scopeOf(member, chosenMerchant ?? headers.get(MERCHANT_HEADER) ?? cookieOf(headers, MERCHANT_COOKIE)),
    sessionId: found.session.id,
    idleInMs,
  };
}

export async function noteActivity(ctx: Context, access: Access): Promise<Access> {
  await ctx.db.staffSession.updateMany({ where: { id: access.sessionId }, data: { lastActiveAt: ctx.clock.now() } });
  return { ...access, idleInMs: IDLE_MS };
}

export function mustSetUpTwoStep(ctx: Context, staff: Staff): boolean {
  return !staff.hasTwoStep && !ctx.settings.sandboxUrl;
}

/** Guards a route handler or procedure. `beforeTwoStep` admits someone who has yet to set up two-step sign-in. */
export async function authorize(
  ctx: Context,
  request: Request,
  roles: Roles,
  { beforeTwoStep = false } = {},
): Promise<Access> {
  if (request.method !== "GET" && isCrossOrigin(request.headers, ctx.settings))
    throw new Problem("forbidden", "This request came from another site, so it was refused");
  const access = await findAccess(ctx, request.headers, new URL(request.url).searchParams.get("merchant"));
  if (!access) throw new Problem("unauthorized", "You are signed out. Sign in again to go on");
  if (!roles.includes(access.staff.role))
    throw new Problem("forbidden", `Your role, ${ROLE_NAMES[access.staff.role]}, does not allow this`);
  if (!beforeTwoStep && mustSetUpTwoStep(ctx, access.staff))
    throw new Problem("forbidden", "Set up two-step sign-in first, on your account page");
  return access;
}
