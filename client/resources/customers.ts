import { type CallOptions, pathId } from "../options";
import type { Transport } from "../transport";
import type { CustomerRecord } from "../types";

export class Customers {
  constructor(private readonly transport: Transport) {}

  /** The id of a customer who was merged gives the one that they became. */
  async get(id: string, options?: CallOptions): Promise<CustomerRecord> {
    const path = { customerId: pathId(id) };
    const reply = await this.transport.read(
      (api, header) => api.GET("/v2/customers/{customerId}", { params: { header, path } }),
      options,
    );
    return reply.data;
  }
}
