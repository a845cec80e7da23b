import { randomUUID } from "node:crypto";
import type { Prisma } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { submitForm } from "@/server/staff/sign-in-forms";
import { hashPassword, storePassword } from "@/server/staff/passwords";
import { MERCHANT_HEADER } from "@/server/staff/policy";
import type { Role } from "@/server/staff/roles";
import { handleStaffCall } from "@/server/trpc/staff/handler";
import { staffRouter } from "@/server/trpc/staff/router";
import { totp } from "./totp";

export const PASSWORD = "correct horse battery";
let passwordHash: Promise<string> | undefined;

/** Every staff procedure, by its path. */
export const PROCEDURES: Record<string, any> = staffRouter._def.procedures;

export interface StaffReply {
  status: number;
  data: any;
  error?: { message: string; data: { problem: string | null; fields: Record<string, string> } };
}

/** What a browser does for the staff pages: it keeps cookies, posts forms and calls procedures. */
export function staffBrowser(ctx: Context) {
  const cookies = new Map<string, string>();
  /** Sent with each request. */
  const headers: Record<string, string> = { "user-agent": "Test browser", "x-forwarded-for": "203.0.113.9" };

  function request(path: string, init: RequestInit = {}) {
    const cookie = [...cookies].map((pair) => pair.join("=")).join("; ");
    return new Request(ctx.settings.baseUrl + path, {
      ...init,
      headers: { ...headers, cookie, ...(init.headers as object) },
    });
  }

  function keepCookies(response: Response) {
    for (const line of response.headers.getSetCookie()) {
      const [, name = "", value = ""] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
      if (/max-age=0\b/i.test(line)) cookies.delete(name);
      else cookies.set(name, value);
    }
    return response;
  }

  /** Gives the address that the form leads to, or the status if it leads nowhere. */
  async function submit(form: string, fields: Record<string, string>) {
    const posted = request(`/api/auth/${form}`, { method: "POST", body: new URLSearchParams(fields) });
    const response = keepCookies(await submitForm(ctx, form, posted));
    return response.headers.get("location") ?? response.status;
  }

  /** Never throws for a refusal. */
  async function attempt(path: string, input?: unknown, more: Record<string, string> = {}): Promise<StaffReply> {
    const json = JSON.stringify(input);
    const sent =
      PROCEDURES[path]?._def.type === "mutation"
        ? request(`/api/staff/${path}`, {
            method: "POST",
            body: json,
            headers: { "content-type": "application/json", ...more },
          })
        : request(`/api/staff/${path}${json ? `?input=${encodeURIComponent(json)}` : ""}`, { headers: more });
    const response = keepCookies(await handleStaffCall(ctx, sent));
    const body = await response.json();
    return { status: response.status, data: body.result?.data, error: body.error };
  }

  async function call(path: string, input?: unknown) {
    const { status, data, error } = await attempt(path, input);
    if (error) throw new Error(`${path} answered ${status}: ${error.message}`);
    return data;
  }

  return {
    cookies,
    headers,
    request,
    submit,
    attempt,
    call,
    signIn: (email: string, password = PASSWORD) => submit("sign-in", { email, password }),
    /** An admin's merchant switcher. */
    view: (merchantId: string) => void (headers[MERCHANT_HEADER] = merchantId),
  };
}

type Columns = Partial<Prisma.StaffMemberUncheckedCreateInput>;

/** A staff member whose password is `PASSWORD`. An admin ignores `merchantId`. */
export async function createStaff(ctx: Context, role: Role, merchantId: string | null, columns: Columns = {}) {
  const id = randomUUID();
  const data = {
    id,
    email: `${randomUUID()}@example.com`,
    name: "Pat Example",
    role,
    merchantId: role === "ADMIN" ? null : merchantId,
    ...columns,
  };
  const { email } = await ctx.db.staffMember.create({ data });
  await storePassword(ctx.db, id, await (passwordHash ??= hashPassword(PASSWORD)));
  return { id, email, role };
}

/** A new staff member, signed in through the form. */
export async function signedIn(...member: Parameters<typeof createStaff>) {
  const browser = staffBrowser(member[0]);
  const staff = await createStaff(...member);
  const page = await browser.signIn(staff.email);
  if (page !== "/admin" && page !== "/agent") throw new Error(`Signing in led to ${page}`);
  return { ...browser, ...staff };
}

export type SignedIn = Awaited<ReturnType<typeof signedIn>>;

/** Turns two-step sign-in on, and gives what the person would keep. */
export async function setUpTwoStep({
  call,
}: Pick<SignedIn, "call">): Promise<{ key: string; backupCodes: string[]; enrolledAtMs: number }> {
  const { totpUri, backupCodes } = await call("account.beginTwoStep", { password: PASSWORD });
  const key = new URL(totpUri).searchParams.get("secret")!;
  const enrolledAtMs = Date.now();
  await call("account.confirmTwoStep", { code: totp(key, enrolledAtMs) });
  return { key, backupCodes, enrolledAtMs };
}
