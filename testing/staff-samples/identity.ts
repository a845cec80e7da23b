import { randomUUID } from "node:crypto";
import type { SampleContext, Samples } from "../staff-walk";

async function conflict({ gateway, merchant }: SampleContext) {
  const [enterpriseIdentifier, hsid] = [randomUUID(), randomUUID()];
  const open = (customer: object) => merchant.post("/v2/sessions", { customer, config: { modes: ["WALLET"] } });
  const customerId = (await open({ enterpriseIdentifier, hsid })).data.customer.id;
  await open({ enterpriseIdentifier, hsid: randomUUID() });
  const { id, groupId } = await gateway.ctx.db.identifierConflict.findFirstOrThrow({ where: { enterpriseIdentifier } });
  return { id, customerId, scopeId: groupId, kind: "hsid", value: hsid };
}

export const samples: Samples = {
  "identity.acceptBoth": { roles: ["ADMIN"], input: conflict },
  "identity.unlink": { roles: ["ADMIN"], input: conflict },
  "identity.dismiss": { roles: ["ADMIN"], input: conflict },
};
