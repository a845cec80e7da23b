import { hasCode } from "../errors";
import { type CallOptions, pathId } from "../options";
import type { Transport } from "../transport";
import type { Customer, PaymentMethod, PaymentMethodEdit, PaymentMethodSetup, SetupRequest } from "../types";
import { pollUntil, type WaitOptions } from "../waiting";

const METHOD_PATH = "/v2/payment-methods/{paymentMethodId}";

export class Wallet {
  constructor(private readonly transport: Transport) {}

  /** The customer's saved methods, the default first. An unknown customer has none. */
  async search(customer: Customer, options?: CallOptions): Promise<PaymentMethod[]> {
    const reply = await this.transport.read(
      (api, header) => api.POST("/v2/payment-methods/search", { params: { header }, body: { customer } }),
      options,
    );
    return reply.data;
  }

  /** Saves a processor token. Needs the `merchant-pci` scope. A decline throws. */
  async save(body: SetupRequest, options?: CallOptions): Promise<PaymentMethodSetup> {
    const reply = await this.transport.repeatable(
      (api, header) => api.POST("/v2/token/setup-payment-methods", { params: { header }, body }),
      options,
    );
    return reply.data;
  }

  async getSetup(id: string, options?: CallOptions): Promise<PaymentMethodSetup> {
    const path = { setupId: pathId(id) };
    const reply = await this.transport.read(
      (api, header) => api.GET("/v2/setup-payment-methods/{setupId}", { params: { header, path } }),
      options,
    );
    return reply.data;
  }

  /** Polls until the set-up is no longer PENDING, or until its `nextAction` waits for the customer. */
  waitForSetup(id: string, options: WaitOptions = {}): Promise<PaymentMethodSetup> {
    const isSettled = ({ status, nextAction }: PaymentMethodSetup): boolean =>
      status !== "PENDING" || nextAction !== null;
    return pollUntil(() => this.getSetup(id, options), isSettled, options);
  }

  async get(id: string, options?: CallOptions): Promise<PaymentMethod> {
    const path = { paymentMethodId: pathId(id) };
    return (await this.transport.read((api, header) => api.GET(METHOD_PATH, { params: { header, path } }), options))
      .data;
  }

  async update(id: string, body: PaymentMethodEdit, options?: CallOptions): Promise<PaymentMethod> {
    const path = { paymentMethodId: pathId(id) };
    const reply = await this.transport.repeatable(
      (api, header) => api.PATCH(METHOD_PATH, { params: { header, path }, body }),
      options,
    );
    return reply.data;
  }

  /** Payments made with the method can still be read and refunded. */
  async remove(id: string, options?: CallOptions): Promise<void> {
    const path = { paymentMethodId: pathId(id) };
    await this.transport.write(async ({ send, inDoubt }) => {
      try {
        await send((api, header) => api.DELETE(METHOD_PATH, { params: { header, path } }));
      } catch (error) {
        if (!(inDoubt && hasCode(error, "not-found"))) throw error;
      }
    }, options);
  }
}
