import type { Sample, Samples, SampleContext } from "../staff-walk";

const roles: Sample["roles"] = ["ADMIN", "MANAGER", "AGENT"];
const caller = () => ({ name: "Pat Example", identifierKind: "hsid", identifier: crypto.randomUUID() });
const added = ({ call }: SampleContext) => call("console.addCaller", caller());

export const samples: Samples = {
  "console.findCallers": { roles, namesNoRecord: true, input: () => ({ query: "Pat" }) },
  "console.identifierKinds": { roles, namesNoRecord: true, input: () => undefined },
  "console.recentPayments": { roles, namesNoRecord: true, input: () => undefined },
  "console.addCaller": { roles, namesNoRecord: true, input: caller },
  "console.openPayment": { roles, input: async (context) => ({ ...(await added(context)), amount: 5000 }) },
  "console.openWallet": { roles, input: added },
};
