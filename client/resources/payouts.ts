import { type CallOptions, pathId } from "../options";
import { paginate } from "../paging";
import type { Transport } from "../transport";
import type { Filters, Payout, PayoutTransaction } from "../types";

export class Payouts {
  constructor(private readonly transport: Transport) {}

  async get(id: string, options?: CallOptions): Promise<Payout> {
    const path = { payoutId: pathId(id) };
    const reply = await this.transport.read(
      (api, header) => api.GET("/v2/payouts/{payoutId}", { params: { header, path } }),
      options,
    );
    return reply.data;
  }

  list(filters: Filters<"listPayouts"> = {}, options?: CallOptions): AsyncGenerator<Payout, void> {
    return paginate((cursor) =>
      this.transport.read(
        (api, header) => api.GET("/v2/payouts", { params: { header, query: { ...filters, cursor } } }),
        options,
      ),
    );
  }

  /** Their `netAmount`s sum to the payout's `amount`. It throws for a payout that has a `notItemizedReason`. */
  transactions(
    id: string,
    filters: Filters<"listPayoutTransactions"> = {},
    options?: CallOptions,
  ): AsyncGenerator<PayoutTransaction, void> {
    const path = { payoutId: pathId(id) };
    return paginate((cursor) =>
      this.transport.read(
        (api, header) =>
          api.GET("/v2/payouts/{payoutId}/transactions", { params: { header, path, query: { ...filters, cursor } } }),
        options,
      ),
    );
  }
}
