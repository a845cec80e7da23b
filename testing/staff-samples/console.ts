import { randomUUID } from "node:crypto";
import type { Sample, Samples, SampleContext } from "../staff-walk";

const roles: Sample["roles"] = ["ADMIN", "MANAGER", "AGENT"];
const MANAGERS: Sample["roles"] = ["ADMIN", "MANAGER"];
const caller = () => ({ name: "Pat Example", identifierKind: "hsid", identifier: randomUUID() });
const added = ({ call }: SampleContext) => call("console.addCaller", caller());
const ofOwnWork: Sample = { roles, namesNoRecord: true, input: () => undefined };

async function opened(context: SampleContext) {
  const { callerId } = await added(context);
  const { handle } = await context.call("console.openPayment", { callerId, amount: 5000 });
  const [{ key }] = await context.call("console.callerCheckouts", { callerId });
  return { callerId, key, handle };
}

async function taken({ merchant, staff }: SampleContext) {
  const paymentAllocations = [{ amount: 1000, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } }];
  const request = {
    merchantTransactionId: randomUUID(),
    amount: 1000,
    agent: { userId: staff.id },
    paymentAllocations,
  };
  return { id: (await merchant.post("/v2/token/payments", request)).data.id };
}

const ask = async (context: SampleContext) => ({ ...(await taken(context)), amount: 100, note: "Too much" });

async function asked(context: SampleContext) {
  const request = await ask(context);
  await context.call("console.askManager", request);
  return { id: (await context.call("console.payment", request)).requests[0].id };
}

export const samples: Samples = {
  "console.findCallers": { roles, namesNoRecord: true, input: () => ({ query: "4242" }) },
  "console.identifierKinds": ofOwnWork,
  "console.recentPayments": ofOwnWork,
  "console.missingChannels": ofOwnWork,
  "console.ownCheckouts": ofOwnWork,
  "console.ownRequests": ofOwnWork,
  "console.addCaller": { roles, namesNoRecord: true, input: caller },
  "console.callerCheckouts": { roles, input: opened },
  "console.callerPayments": { roles, input: added },
  "console.doubts": { roles, input: async (context) => ({ ...(await opened(context)), amount: 5000 }) },
  "console.openPayment": { roles, input: async (context) => ({ ...(await added(context)), amount: 5000 }) },
  "console.openWallet": { roles, input: added },
  "console.cancelCheckout": { roles, input: opened },
  "console.resumeCheckout": { roles, input: opened },
  "console.checkoutOutcome": { roles, input: opened },
  "console.payment": { roles, input: taken },
  "console.sendReceipt": { roles, input: async (context) => ({ ...(await taken(context)), email: "pat@example.com" }) },
  "console.voidPayment": { roles, input: taken },
  "console.askManager": { roles, input: ask },
  "attention.grantRequest": { roles: MANAGERS, input: asked },
  "attention.declineRequest": { roles: MANAGERS, input: asked },
};
