import { z } from "zod";
import type { Session } from "@/server/checkout/sessions/model";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import type { Context } from "@/server/platform/context";
import type { Listing } from "@/server/platform/paging";
import type { ProblemCode } from "@/server/platform/problems";
import type { Scope } from "./tokens";
import type { UnknownField } from "./validation";

/** One table of routes serves requests and generates the OpenAPI document. */

export type HttpMethod = "GET" | "POST" | "PATCH" | "DELETE";

export interface PublicCall<Query = unknown> {
  ctx: Context;
  /** The path's one parameter, a UUID in lower case. Empty if it has none. */
  id: string;
  query: Query;
}

export interface MerchantCall<Query = unknown, Body = unknown> extends PublicCall<Query>, ApiCaller {
  body: Body;
  /** For a route with `upload`. */
  file?: Buffer;
}

export interface ShopperCall<Query = unknown, Body = unknown> extends MerchantCall<Query, Body> {
  session: Session;
}

/** One resource with the path at which it is read, or a page of a list. */
export type Reply<Data = unknown> =
  { path: string; data: Data; inProgress?: boolean } | { listing: Listing<unknown>; items: Data[] };

/** Given the body as it was sent, which has passed validation, says what ignoring an unknown field would do wrong. */
export type LookalikeRule<Body = never> = (field: UnknownField, body: Body) => string | false;

export interface RouteDescription {
  method: HttpMethod;
  /** With at most one parameter, such as `/v2/payments/{paymentId}`. `{sessionId}` names a checkout session. */
  path: string;
  operationId: string;
  tag: string;
  summary: string;
  description?: string;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** The body is a file, and not JSON. No reply is kept for its Idempotency-Key, so the route must be safe to repeat. */
  upload?: { mediaTypes: string[]; read(request: Request): Promise<Buffer> };
  /** For a route that moves money: which unknown fields are refused, and not ignored. */
  lookalikes?: LookalikeRule;
  /** The schema of `data`, or of each item of a list. */
  reply: z.ZodType;
  /** One resource, if left out. `list-or-one` is a list, or one resource when the query names it. */
  returns?: "list" | "list-or-one";
  /** The problems that it can give, besides those that any route can. */
  problems?: ProblemCode[];
}

export interface Route extends RouteDescription {
  /** Any one is enough; none means that no token is needed. Two routes may share a method and path if their scopes differ. */
  scopes: Scope[];
  handle(call: never): Promise<Reply>;
}

type Typed<Query, Body, Data> = Omit<RouteDescription, "query" | "body" | "reply"> & {
  query?: z.ZodObject & z.ZodType<Query>;
  body?: z.ZodType<Body>;
  reply: z.ZodType<Data>;
};

export function merchantRoute<Query, Body, Data>(
  route: Typed<Query, Body, Data> & {
    scopes?: Exclude<Scope, "user">[];
    handle(call: MerchantCall<Query, Body>): Promise<Reply<NoInfer<Data>>>;
  },
): Route {
  return { scopes: ["merchant"], ...route };
}

export function shopperRoute<Query, Body, Data>(
  route: Typed<Query, Body, Data> & { handle(call: ShopperCall<Query, Body>): Promise<Reply<NoInfer<Data>>> },
): Route {
  return { scopes: ["user"], ...route };
}

export function publicRoute<Query, Data>(
  route: Typed<Query, never, Data> & { handle(call: PublicCall<Query>): Promise<Reply<NoInfer<Data>>> },
): Route {
  return { scopes: [], ...route };
}
