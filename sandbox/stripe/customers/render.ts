import type Stripe from "stripe";
import type { CustomerRecord } from "../core/records";
import { renderAddress } from "./contact";

export function renderCustomer(customer: CustomerRecord): Stripe.Customer | Stripe.DeletedCustomer {
  if (customer.deleted) return { id: customer.id, object: "customer", deleted: true };
  return {
    id: customer.id,
    object: "customer",
    address: customer.address ? renderAddress(customer.address) : null,
    balance: 0,
    created: customer.created,
    default_source: null,
    description: customer.description ?? null,
    email: customer.email ?? null,
    invoice_settings: {
      custom_fields: null,
      default_payment_method: customer.defaultMethod ?? null,
      footer: null,
      rendering_options: null,
    },
    livemode: false,
    metadata: customer.metadata ?? {},
    name: customer.name ?? null,
    phone: customer.phone ?? null,
    preferred_locales: customer.locales ?? [],
    shipping: null,
  };
}
