import type { PaymentView } from "@/server/core/payments/view";
import { Problem } from "@/server/platform/problems";
import { type Settings, V1_DEPRECATED_AT } from "@/server/platform/settings";
import type { V1PaymentView } from "./replies";

export function deprecationHeaders({ baseUrl, v1Sunset }: Settings, pathname: string): Record<string, string> {
  const successor = baseUrl + pathname.replace(/^\/v1/, "/v2");
  return {
    Deprecation: `@${V1_DEPRECATED_AT.getTime() / 1000}`,
    Link: `<${baseUrl}/docs#v1>; rel="deprecation"; type="text/html", <${successor}>; rel="successor-version"`,
    ...(v1Sunset && { Sunset: v1Sunset.toUTCString() }),
  };
}

/** v1 knows one method per payment, so it shows the first allocation's. */
function flatPayment(payment: PaymentView): V1PaymentView {
  const { paymentAllocations, merchant, customer, vendor, timeline: _timeline, ...shared } = payment;
  const [allocation] = paymentAllocations ?? [];
  return {
    ...shared,
    merchantId: merchant.id,
    customerId: customer.id,
    paymentType: payment.authorizeCard ? "PRE_AUTH" : "SALE",
    currencyCode: "usd",
    metadata: payment.metadata ?? {},
    vendor: vendor.name,
    vendorMerchantId: vendor.merchantId,
    vendorPaymentId: allocation?.vendorPaymentId ?? null,
    paymentMethodId: allocation?.paymentMethod.id ?? null,
    paymentMethod: allocation?.paymentMethod ?? null,
    error: paymentAllocations?.find(({ error }) => error)?.error ?? null,
  };
}

/** Flattens a v2 payment, or the one inside a session or refund. */
export function asV1(data: object): object {
  if ("timeline" in data) return flatPayment(data as PaymentView);
  const { payment } = data as { payment?: PaymentView | null };
  return payment ? { ...data, paymentId: payment.id, payment: flatPayment(payment) } : data;
}

export function asV1Problem(error: unknown): unknown {
  if (error instanceof Problem && error.extras.data) error.extras.data = asV1(error.extras.data);
  return error;
}
