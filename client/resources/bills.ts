import { type CallOptions, pathId } from "../options";
import { paginate } from "../paging";
import type { Transport } from "../transport";
import type {
  BillImport,
  Filters,
  PatientBill,
  PatientBillRequest,
  PatientBillSessionRequest,
  Session,
} from "../types";

export interface BillImportOptions {
  /** Only checks the file. */
  dryRun?: boolean;
  /** Makes each amount the balance on this day (2027-01-31) or at this time. */
  asOf?: string;
  /** The sheet to read, if several hold bills. */
  sheet?: string;
}

/** A large file takes longer than any other call. */
const IMPORT_TIMEOUT_MS = 300_000;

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

  /** Imports a CSV or Excel file, whole or not at all. An `import-refused` error lists each row and column to correct. */
  async import(
    file: Blob | Uint8Array | string,
    { dryRun, asOf, sheet }: BillImportOptions = {},
    options?: CallOptions,
  ): Promise<BillImport> {
    const query = { asOf, sheet, dryRun: dryRun ? ("true" as const) : undefined };
    const headers = { "Content-Type": "application/octet-stream" };
    const reply = await this.transport.repeatable(
      (api, header) =>
        api.POST("/v2/bills/import", { params: { header, query }, headers, body: "", bodySerializer: () => file }),
      { timeoutMs: IMPORT_TIMEOUT_MS, ...options },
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
