import { randomUUID } from "node:crypto";
import { newBill } from "../bills";
import type { Sample, SampleContext, Samples } from "../staff-walk";

const READERS: Sample["roles"] = ["ADMIN", "MANAGER", "VIEWER"];
const MANAGERS: Sample["roles"] = ["ADMIN", "MANAGER"];
const CONSOLE: Sample["roles"] = ["ADMIN", "MANAGER", "AGENT"];
const name = "Pat Example";

async function made({ merchant }: SampleContext) {
  const { id, created } = await newBill(merchant, { customer: { name, email: `${randomUUID()}@example.com` } });
  return { id, billId: id, bills: id, callerId: created.customer.id };
}

/** Each merchant has a bill, so that a list has something to leak. */
const listed = (roles: Sample["roles"], input?: object): Sample => ({
  roles,
  namesNoRecord: true,
  async input(context) {
    await Promise.all([made(context), made({ ...context, merchant: context.gateway.otherMerchant })]);
    return input;
  },
});

export const samples: Samples = {
  "bills.list": listed(READERS, { q: name }),
  "bills.total": listed(READERS, {}),
  "bills.ages": listed(READERS),
  "bills.statementFiles": listed(MANAGERS, {}),
  "bills.identifierKinds": { roles: MANAGERS, namesNoRecord: true, input: () => undefined },
  "bills.get": { roles: READERS, input: made },
  "bills.create": {
    roles: MANAGERS,
    namesNoRecord: true,
    input: () => ({ reference: randomUUID(), amount: 5000, name }),
  },
  "bills.adjust": {
    roles: MANAGERS,
    async input(context) {
      const { id, revision } = await context.call("bills.get", await made(context));
      return { id, revision, amount: 5000, name };
    },
  },
  "bills.void": { roles: MANAGERS, input: made },
  "bills.previewSending": { roles: MANAGERS, input: made },
  "bills.send": { roles: MANAGERS, input: made },
  "console.callerBills": { roles: CONSOLE, input: made },
  "console.bill": { roles: CONSOLE, input: made },
  "console.openBillPayment": { roles: CONSOLE, input: async (context) => ({ ...(await made(context)), amount: 5000 }) },
};
