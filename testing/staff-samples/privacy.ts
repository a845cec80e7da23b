import type { SampleContext, Samples } from "../staff-walk";

async function newCustomer({ merchant }: SampleContext) {
  return { id: (await merchant.pay(await merchant.wallet("pm_card_visa"), [1000])).data.customer.id };
}

export const samples: Samples = {
  "customers.export": { roles: ["ADMIN"], input: newCustomer },
  "customers.anonymize": {
    roles: ["ADMIN"],
    input: async (context) => ({ ...(await newCustomer(context)), confirmation: "anonymize" }),
  },
};
