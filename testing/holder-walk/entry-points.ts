import { readdirSync } from "node:fs";
import { V2_ROUTES } from "@/server/rest/routes";
import { V1_ROUTES } from "@/server/rest/v1/routes";
import { CHECKOUT_PROCEDURES } from "../holder";
import { pageSource } from "./page-source";
import type { Scene } from "./scene";

/** An entry point is a route ("GET /v2/…"), a procedure ("links.send") or a page ("checkout/[id]/page.tsx"). */

const ROUTES = [...V2_ROUTES, ...V1_ROUTES];
const nameOf = ({ method, path }: (typeof ROUTES)[number]) => `${method} ${path}`;
const holdersRoutes = ROUTES.filter(({ scopes }) => scopes.length === 0 || scopes.includes("user")).map(nameOf);

export const MERCHANTS_ROUTES = ROUTES.map(nameOf).filter((name) => !holdersRoutes.includes(name));

/** The parts of `app/` that have no row of their own. Any other page or route needs one. */
const NOT_WALKED = [
  // These need a member of staff's sign-in or invitation.
  /^(admin|agent|account|sign-in|invitation|no-access|api\/(auth|export|staff))\//,
  // These are walked by their routes and procedures.
  /^(v1|v2|api\/checkout)\//,
  // These take no checkout's id. The demo store is a merchant.
  /^(page\.tsx$|(\.well-known|docs|demo|healthz|readyz|metrics|oauth2|processor|api\/twilio|receipts|(api\/)?unsubscribe)\/)/,
];

const allPages = readdirSync(new URL("../../app", import.meta.url), { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /(^|\/)(page|route)\.tsx?$/.test(file) && !NOT_WALKED.some((pattern) => pattern.test(file)));

/** What a bill's link or code opens, and a checkout's id does not. server/bills/patient/walk.test.ts walks them. */
export const BILL_PAGES = allPages.filter((file) => /^(bills|pay)\//.test(file));
const pages = allPages.filter((file) => !BILL_PAGES.includes(file));

export const ENTRY_POINTS = [...holdersRoutes, ...Object.keys(CHECKOUT_PROCEDURES), ...pages];

export interface HolderRequest {
  /** For the one parameter of a route's or page's path. The holder's session, if left out. */
  id?: string;
  query?: string;
  input?: unknown;
}

export interface Answer {
  /** Of a REST reply. */
  data?: any;
  status: number;
  isServed: boolean;
  /** All that the holder receives. */
  text: string;
}

export async function answerOf(
  scene: Scene,
  entry: string,
  { id = scene.id, query = "", input }: HolderRequest,
): Promise<Answer> {
  if (pages.includes(entry)) return { status: 200, isServed: true, text: await pageSource(entry, id) };
  if (entry in CHECKOUT_PROCEDURES) {
    const { status, refusal, text } = await scene.call(entry, input);
    return { status, isServed: refusal === null, text };
  }
  const [method, path] = entry.split(" ");
  const address = path.replace(/{\w+}/, id);
  const { status, headers, body } = await scene.rest(method, address + query, input);
  // A problem repeats the address that was asked for, which tells the holder nothing.
  if (body?.instance === address) delete body.instance;
  // A token's claims are readable by whoever has it.
  const claims = Buffer.from(body?.data?.accessToken?.split(".")[1] ?? "", "base64url").toString();
  return { status, isServed: status < 300, data: body?.data, text: JSON.stringify([body, [...headers]]) + claims };
}
