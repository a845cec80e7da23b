import type { IncomingMessage } from "node:http";
import { readBody, readBytes } from "../../http/body";
import { answerPreflight, CORS_HEADERS } from "../../http/cors";
import type { Handler } from "../../http/handler";
import { type ReplyHeaders, sendText } from "../../http/reply";
import type { SandboxOptions } from "../../options";
import type { Account } from "../core/account";
import { newId } from "../core/ids";
import { invalidRequest, serverError, StripeFailure } from "../errors";
import { encodeUpload, MAX_UPLOAD_BODY_BYTES, UPLOAD_PATH } from "../files/upload";
import { dropConfirmation } from "../intents/draft";
import { API_VERSION } from "../core/api-version";
import { authenticate } from "./authentication";
import { type Call, runCall } from "./call";
import { parseForm } from "../requests/form";
import type { IdempotencyKeys, Reply } from "./idempotency";

/** When a request that is made to fail gets its 500, which its idempotency key then replays. */
export type FailurePoint = "before_work" | "before_confirmation" | "after_work";

interface RequestState {
  request: IncomingMessage;
  requestId: string;
  key: string | undefined;
  /** The reply's headers, which each step may add to. */
  headers: ReplyHeaders;
}

/** Serves `/v1`: authentication, idempotency, and saving each change before its reply leaves. */
export class StripeApi {
  private readonly failurePoints = new WeakMap<IncomingMessage, FailurePoint>();
  private readonly refusals = new WeakMap<IncomingMessage, StripeFailure>();

  constructor(
    private readonly account: Account,
    private readonly keys: IdempotencyKeys,
    private readonly options: SandboxOptions,
  ) {}

  readonly handle: Handler = async (request, response, url) => {
    if (!/^\/(v1|v2\/core)\//.test(url.pathname)) return false;
    if (answerPreflight(request, response)) return true;
    const body = await readParameters(request, url.pathname);
    const encoded = [url.search.slice(1), body].filter(Boolean).join("&");
    const requestId = newId("req");
    const key = idempotencyKeyOf(request);
    const headers: ReplyHeaders = { ...CORS_HEADERS, "Request-Id": requestId, "Stripe-Version": API_VERSION };
    if (key) headers["Idempotency-Key"] = key;
    const reply =
      body === null
        ? replyOf(invalidRequest("Send a file as multipart/form-data."))
        : attempt(() => this.answer({ request, requestId, key, headers }, url.pathname, encoded));
    this.account.store.commit();
    sendText(response, reply.status, "application/json", reply.body, headers);
    return true;
  };

  failWith500(request: IncomingMessage, when: FailurePoint): void {
    this.failurePoints.set(request, when);
  }

  refuseUnlessReplayed(request: IncomingMessage, refusal: StripeFailure): void {
    this.refusals.set(request, refusal);
  }

  /** Counts a waiting request as in flight until the returned function is called. */
  reserveKey(request: IncomingMessage): () => void {
    const key = idempotencyKeyOf(request);
    return key ? this.keys.reserve(key) : () => {};
  }

  private answer(state: RequestState, path: string, encoded: string): Reply {
    const { request, requestId, key, headers } = state;
    const form = parseForm(encoded);
    const caller = authenticate(request, form, this.options);
    const accountId = request.headers["stripe-account"]?.toString() || undefined;
    const call = { caller, method: request.method ?? "GET", path, form, accountId };
    if (!key) return this.execute(state, call);

    const description = this.keys.describe(`${accountId ?? caller} ${path}`, encoded);
    const stored = this.keys.recall(key, description);
    if (stored && this.failurePoints.has(request)) throw serverError();
    const reply = stored ?? this.execute(state, call);
    if (stored) Object.assign(headers, { "Idempotent-Replayed": "true", "Original-Request": stored.requestId });
    else this.keys.remember(key, description, requestId, reply);
    if (reply.status >= 400) headers["Stripe-Should-Retry"] = "false";
    return reply;
  }

  /** Gives the reply of a call that ran, and throws for one that was refused before it could. */
  private execute({ request, requestId, key }: RequestState, call: Call): Reply {
    const failurePoint = this.failurePoints.get(request);
    const refusal = this.refusals.get(request);
    if (refusal) throw refusal;
    if (failurePoint === "before_work") return replyOf(serverError());
    if (failurePoint === "before_confirmation") dropConfirmation(call.form);
    this.account.events.cause = { id: requestId, idempotency_key: key ?? null };
    try {
      const body = JSON.stringify(runCall(this.account, call));
      return failurePoint ? replyOf(serverError()) : { status: 200, body };
    } catch (error) {
      if (!(error instanceof StripeFailure)) throw error;
      if (failurePoint) return replyOf(serverError());
      if (error.isReplayable) return replyOf(error);
      throw error;
    } finally {
      this.account.events.cause = undefined;
    }
  }
}

/** The body in form encoding. Null for an upload that is not multipart. */
export async function readParameters(request: IncomingMessage, path: string): Promise<string | null> {
  if (request.method !== "POST" || path !== UPLOAD_PATH) return readBody(request);
  return encodeUpload(await readBytes(request, MAX_UPLOAD_BODY_BYTES), request.headers["content-type"]);
}

export function idempotencyKeyOf(request: IncomingMessage): string | undefined {
  const key = request.headers["idempotency-key"];
  return request.method === "POST" && typeof key === "string" && key !== "" ? key : undefined;
}

function attempt(answer: () => Reply): Reply {
  try {
    return answer();
  } catch (error) {
    if (error instanceof StripeFailure) return replyOf(error);
    throw error;
  }
}

function replyOf(failure: StripeFailure): Reply {
  return { status: failure.status, body: JSON.stringify({ error: failure.body }) };
}
