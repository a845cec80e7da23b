import { checkNumbers } from "../amounts";
import { nullIfNotFound } from "../errors";
import { attemptStartedAt, type Charge, failureOfPayment, isAttemptOf } from "../lost-replies";
import { type CallOptions, pathId } from "../options";
import { paginate } from "../paging";
import type { Send, Transport, Try } from "../transport";
import type {
  CancelRequest,
  CaptureRequest,
  Filters,
  Payment,
  PaymentRequest,
  Schemas,
  TokenPaymentRequest,
} from "../types";
import { pollUntil, type WaitOptions } from "../waiting";

type Reply = Schemas["PaymentReply"];

function byTransaction(merchantTransactionId: string): Send<Reply | Schemas["PaymentList"]> {
  return (api, header) => api.GET("/v2/payments", { params: { header, query: { merchantTransactionId } } });
}

/** Finds the payment that an earlier try of this call made, because a blind resend after a decline would use another attempt. */
async function earlierAttempt({ send, isBeforeCall }: Try, request: Charge): Promise<Payment | null> {
  const found = await send(byTransaction(request.merchantTransactionId)).catch(nullIfNotFound);
  const payment = (found?.body as Reply | undefined)?.data;
  if (!found || !payment || !isAttemptOf(request, payment)) return null;
  if (isBeforeCall(attemptStartedAt(payment), found)) return null;
  if (payment.status === "FAILED") throw failureOfPayment(payment);
  return payment;
}

export class Payments {
  constructor(private readonly transport: Transport) {}

  /** Charges one saved method, or two saved cards as one payment. A decline throws; PENDING means that it has no outcome yet. */
  create(body: PaymentRequest, options?: CallOptions): Promise<Payment> {
    return this.charge(body, (api, header) => api.POST("/v2/payments", { params: { header }, body }), options);
  }

  /** Charges a processor token that is not in a wallet. Needs the `merchant-pci` scope. */
  createWithToken(body: TokenPaymentRequest, options?: CallOptions): Promise<Payment> {
    return this.charge(body, (api, header) => api.POST("/v2/token/payments", { params: { header }, body }), options);
  }

  async get(id: string, options?: CallOptions): Promise<Payment> {
    const path = { paymentId: pathId(id) };
    const reply = await this.transport.read(
      (api, header) => api.GET("/v2/payments/{paymentId}", { params: { header, path } }),
      options,
    );
    return reply.data;
  }

  /** The payment that has this merchantTransactionId, or null. */
  async find(merchantTransactionId: string, options?: CallOptions): Promise<Payment | null> {
    // A missing id is sent as an empty one, which is refused. Without the parameter, the API would return the list.
    const reply = await this.transport.read(byTransaction(merchantTransactionId ?? ""), options).catch(nullIfNotFound);
    return reply && (reply as Reply).data;
  }

  list(filters: Filters<"listPayments"> = {}, options?: CallOptions): AsyncGenerator<Payment, void> {
    return paginate(async (cursor) => {
      const query = { ...filters, cursor };
      const page = await this.transport.read(
        (api, header) => api.GET("/v2/payments", { params: { header, query } }),
        options,
      );
      return page as Schemas["PaymentList"];
    });
  }

  /** With no `body` it takes all that was authorized. `amount` takes part of one card, and `paymentAllocations` of a split. */
  async capture(id: string, body: CaptureRequest = {}, options?: CallOptions): Promise<Payment> {
    checkNumbers(body);
    const path = { paymentId: pathId(id) };
    const reply = await this.transport.repeatable(
      (api, header) => api.PATCH("/v2/payments/{paymentId}/capture", { params: { header, path }, body }),
      options,
    );
    return reply.data;
  }

  async cancel(id: string, body: CancelRequest, options?: CallOptions): Promise<Payment> {
    const path = { paymentId: pathId(id) };
    const reply = await this.transport.repeatable(
      (api, header) => api.PATCH("/v2/payments/{paymentId}/cancel", { params: { header, path }, body }),
      options,
    );
    return reply.data;
  }

  /** Polls until the payment is no longer in progress, FAILED included, or until its `nextAction` waits for the payer. */
  waitForOutcome(id: string, options: WaitOptions = {}): Promise<Payment> {
    const isSettled = ({ status, nextAction }: Payment): boolean =>
      (status !== "INITIATED" && status !== "PENDING") || nextAction !== undefined;
    return pollUntil(() => this.get(id, options), isSettled, options);
  }

  private async charge(body: Charge, request: Send<Reply>, options?: CallOptions): Promise<Payment> {
    checkNumbers(body);
    return this.transport.write(async (state) => {
      const made = state.inDoubt ? await earlierAttempt(state, body) : null;
      return made ?? (await state.send(request)).body.data;
    }, options);
  }
}
