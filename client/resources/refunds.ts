import { checkNumbers } from "../amounts";
import { hasCode, nullIfNotFound } from "../errors";
import { failureOfRefund, isRefundOf } from "../lost-replies";
import { type CallOptions, pathId } from "../options";
import { paginate } from "../paging";
import type { Send, Transport, Try } from "../transport";
import type { Filters, Refund, RefundRequest, Schemas } from "../types";
import { pollUntil, type WaitOptions } from "../waiting";

type Reply = Schemas["RefundReply"];

function byTransaction(merchantTransactionId: string): Send<Reply | Schemas["RefundList"]> {
  return (api, header) => api.GET("/v2/refunds", { params: { header, query: { merchantTransactionId } } });
}

/** Finds the refund that an earlier try of this call made, because a blind resend after a failure would be a second refund. */
async function earlierRefund({ send, isBeforeCall }: Try, request: RefundRequest): Promise<Refund | null> {
  const found = await send(byTransaction(request.merchantTransactionId)).catch(nullIfNotFound);
  const refund = (found?.body as Reply | undefined)?.data;
  if (!found || !refund || !isRefundOf(request, refund) || isBeforeCall(refund.createdAt, found)) return null;
  if (refund.status === "FAILED") throw failureOfRefund(refund);
  return refund;
}

export class Refunds {
  constructor(private readonly transport: Transport) {}

  /** Refunds a payment or its lines, or credits a saved card. A refusal throws; PARTIAL_SUCCESS means that one of two allocations failed. */
  async create(body: RefundRequest, options?: CallOptions): Promise<Refund> {
    checkNumbers(body);
    return this.transport.write(async (state) => {
      const made = state.inDoubt ? await earlierRefund(state, body) : null;
      if (made) return made;
      try {
        return (await state.send((api, header) => api.POST("/v2/refunds", { params: { header }, body }))).body.data;
      } catch (error) {
        // The first try can arrive between the look-up and the resend.
        const late = state.inDoubt && hasCode(error, "duplicate-refund") && (await earlierRefund(state, body));
        if (late) return late;
        throw error;
      }
    }, options);
  }

  async get(id: string, options?: CallOptions): Promise<Refund> {
    const path = { refundId: pathId(id) };
    const reply = await this.transport.read(
      (api, header) => api.GET("/v2/refunds/{refundId}", { params: { header, path } }),
      options,
    );
    return reply.data;
  }

  /** The refund that has this merchantTransactionId, or null. */
  async find(merchantTransactionId: string, options?: CallOptions): Promise<Refund | null> {
    const reply = await this.transport.read(byTransaction(merchantTransactionId ?? ""), options).catch(nullIfNotFound);
    return reply && (reply as Reply).data;
  }

  list(filters: Filters<"listRefunds"> = {}, options?: CallOptions): AsyncGenerator<Refund, void> {
    return paginate(async (cursor) => {
      const query = { ...filters, cursor };
      const page = await this.transport.read(
        (api, header) => api.GET("/v2/refunds", { params: { header, query } }),
        options,
      );
      return page as Schemas["RefundList"];
    });
  }

  /** Polls until the refund is no longer PENDING, FAILED included. */
  waitForOutcome(id: string, options: WaitOptions = {}): Promise<Refund> {
    return pollUntil(
      () => this.get(id, options),
      ({ status }) => status !== "PENDING",
      options,
    );
  }
}
