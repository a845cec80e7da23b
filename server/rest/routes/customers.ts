import { getCustomer } from "@/server/core/customers/customers";
import { customerReply, customerView } from "@/server/core/customers/view";
import { merchantRoute, type Route } from "../route";

export const CUSTOMER_ROUTES: Route[] = [
  merchantRoute({
    tag: "Wallet",
    method: "GET",
    path: "/v2/customers/{customerId}",
    operationId: "getCustomer",
    summary: "Read a customer",
    description: "The id of a customer who was merged gives the one that they became, with that one's `id`.",
    scopes: ["merchant", "merchant-pci", "merchant-wallet-management"],
    reply: customerReply,
    async handle({ ctx, merchant, id }) {
      const customer = await getCustomer(ctx, merchant, id);
      return { path: `/v2/customers/${customer.id}`, data: customerView(customer, merchant.id) };
    },
  }),
];
