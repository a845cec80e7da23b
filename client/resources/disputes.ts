import { type CallOptions, pathId } from "../options";
import { paginate } from "../paging";
import type { Transport } from "../transport";
import type { Dispute, Filters } from "../types";

export class Disputes {
  constructor(private readonly transport: Transport) {}

  async get(id: string, options?: CallOptions): Promise<Dispute> {
    const path = { disputeId: pathId(id) };
    const reply = await this.transport.read(
      (api, header) => api.GET("/v2/disputes/{disputeId}", { params: { header, path } }),
      options,
    );
    return reply.data;
  }

  list(filters: Filters<"listDisputes"> = {}, options?: CallOptions): AsyncGenerator<Dispute, void> {
    return paginate((cursor) =>
      this.transport.read(
        (api, header) => api.GET("/v2/disputes", { params: { header, query: { ...filters, cursor } } }),
        options,
      ),
    );
  }
}
