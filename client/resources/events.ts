import type { CallOptions } from "../options";
import { paginate } from "../paging";
import type { Transport } from "../transport";
import type { Filters, TandemEvent } from "../types";

export class Events {
  constructor(private readonly transport: Transport) {}

  /** Webhook bodies, for catching up after your receiver has been away. `sort: "createdAt"` gives the oldest first. */
  list(filters: Filters<"listEvents"> = {}, options?: CallOptions): AsyncGenerator<TandemEvent, void> {
    return paginate((cursor) =>
      this.transport.read(
        (api, header) => api.GET("/v2/events", { params: { header, query: { ...filters, cursor } } }),
        options,
      ),
    );
  }
}
