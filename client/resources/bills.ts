import { type CallOptions, pathId } from "../options";
import { paginate } from "../paging";
import type { Transport } from "../transport";
import type { Filters, PatientBill, PatientBillRequest, PatientBillSessionRequest, Session } from "../types";

export class Bills {
  constructor(private readonly transport: Transport) {}

  /** Creates the bill, or updates the one with this `reference`. Send the patient its `payUrl`. */
  async save(body: PatientBillRequest, options?: CallOptions): Promise<PatientBill> {
    const reply = await this.transport.repeatable(
      (api, header) => api.POST("/v2/bills", { params: { header }, body }),
      options,
    );
    return reply.data;
  }

  async get(id: string, options?: CallOptions): Promise<PatientBill> {
    const path = { billId: pathId(id) };
    const reply = await this.transport.read(
      (api, header) => api.GET("/v2/bills/{billId}", { params: { header, path } }),
      options,
    );
    return reply.data;
  }

  list(filters: Filters<"listBills"> = {}, options?: CallOptions): AsyncGenerator<PatientBill, void> {
    return paginate((cursor) =>
      this.transport.read(
        (api, header) => api.GET("/v2/bills", { params: { header, query: { ...filters, cursor } } }),
        options,
      ),
    );
  }

  /** Ends the bill's link and its open checkouts for good. It refunds nothing. */
  async void(id: string, options?: CallOptions): Promise<PatientBill> {
    const path = { billId: pathId(id) };
    const reply = await this.transport.repeatable(
      (api, header) => api.POST("/v2/bills/{billId}/void", { params: { header, path } }),
      options,
    );
    return reply.data;
  }

  /** A checkout for `amount`, or for the whole balance. */
  async createSession(id: string, body: PatientBillSessionRequest = {}, options?: CallOptions): Promise<Session> {
    const path = { billId: pathId(id) };
    const reply = await this.transport.repeatable(
      (api, header) => api.POST("/v2/bills/{billId}/sessions", { params: { header, path }, body }),
      options,
    );
    return reply.data;
  }
}
