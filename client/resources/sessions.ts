import { hasCode } from "../errors";
import { type CallOptions, pathId } from "../options";
import type { Send, Transport } from "../transport";
import type { Schemas, Session, SessionRequest } from "../types";
import { pollUntil, type WaitOptions } from "../waiting";

/** The longest that a session lives. */
const HOUR_MS = 3_600_000;

function byId(id: string): Send<Schemas["SessionReply"]> {
  const path = { sessionId: pathId(id) };
  return (api, header) => api.GET("/v2/sessions/{sessionId}", { params: { header, path } });
}

export class Sessions {
  constructor(private readonly transport: Transport) {}

  /** Send the shopper to the session's `hostedUrl`, or give its `checkoutSessionId` to the embed. */
  async create(body: SessionRequest, options?: CallOptions): Promise<Session> {
    const reply = await this.transport.repeatable(
      (api, header) => api.POST("/v2/sessions", { params: { header }, body }),
      options,
    );
    return reply.data;
  }

  async get(id: string, options?: CallOptions): Promise<Session> {
    return (await this.transport.read(byId(id), options)).data;
  }

  /** Ends an open session, and releases any hold of its unfinished payment. */
  async cancel(id: string, options?: CallOptions): Promise<Session> {
    const path = { sessionId: pathId(id) };
    const cancelling: Send<Schemas["SessionReply"]> = (api, header) =>
      api.PATCH("/v2/checkout-sessions/{sessionId}/cancel", { params: { header, path } });
    return this.transport.write(async ({ send, inDoubt }) => {
      try {
        return (await send(cancelling)).body.data;
      } catch (error) {
        const ended = inDoubt && hasCode(error, "session-finished") ? (await send(byId(id))).body.data : null;
        if (ended?.status === "CANCELED") return ended;
        throw error;
      }
    }, options);
  }

  /** Polls until the session is COMPLETED, FAILED, EXPIRED or CANCELED. */
  waitForOutcome(id: string, { timeoutMs = HOUR_MS, signal }: WaitOptions = {}): Promise<Session> {
    const hasEnded = ({ status }: Session): boolean => status !== "ACCEPTED" && status !== "CREATED";
    return pollUntil(() => this.get(id, { signal }), hasEnded, { timeoutMs, signal });
  }
}
