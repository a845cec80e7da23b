import { randomUUID } from "node:crypto";
import { createStaff } from "../staff";
import type { Sample, Samples, World } from "../staff-walk";

const managing = (input: Sample["input"]): Sample => ({ roles: ["ADMIN", "MANAGER"], input });
const listing = (roles: Sample["roles"], input?: object): Sample => ({
  roles,
  namesNoRecord: true,
  input: () => input,
});

const ofMerchant = ({ merchant }: World) => ({ merchantId: merchant.id });
const clientSettings = ({ merchant }: World) => ({ name: "Till", scopes: ["merchant"], merchantIds: [merchant.id] });
const memberSettings = (world: World) => ({ name: "Sam Example", role: "AGENT", ...ofMerchant(world) });
const newAddress = ({ gateway }: World) => `${gateway.sandbox.url}/receiver/${randomUUID()}`;

const aClient = async (world: World) => ({ id: (await world.call("clients.create", clientSettings(world))).clientId });
const aMember = async ({ gateway, merchant }: World) => ({
  id: (await createStaff(gateway.ctx, "VIEWER", merchant.id)).id,
});

async function anEndpoint({ gateway, merchant }: World) {
  const { id } = await gateway.ctx.db.webhookEndpoint.findFirstOrThrow({
    where: { merchantId: merchant.id, url: { endsWith: merchant.id } },
  });
  return { id };
}

async function aDelivery({ gateway, merchant }: World) {
  await merchant.wallet("pm_card_visa");
  const { id } = await gateway.ctx.db.webhookDelivery.findFirstOrThrow({
    where: { event: { merchantId: merchant.id } },
  });
  return { id: String(id) };
}

export const samples: Samples = {
  "merchants.list": listing(["ADMIN", "MANAGER"]),
  "merchants.groups": listing(["ADMIN"]),
  "merchants.create": { roles: ["ADMIN"], input: () => ({ name: randomUUID() }) },
  "merchants.get": managing(({ merchant }) => ({ id: merchant.id })),
  "merchants.update": managing(({ merchant }) => ({
    id: merchant.id,
    embedOrigins: [`https://${randomUUID()}.example.com`],
  })),

  "clients.list": managing(ofMerchant),
  "clients.create": managing(clientSettings),
  "clients.update": managing(async (world) => ({
    ...clientSettings(world),
    ...(await aClient(world)),
    name: "Renamed",
  })),
  "clients.rotate": managing(aClient),
  "clients.revoke": managing(aClient),

  "endpoints.list": managing(ofMerchant),
  "endpoints.create": managing((world) => ({ ...ofMerchant(world), url: newAddress(world) })),
  "endpoints.update": managing(async (world) => ({ ...(await anEndpoint(world)), active: true })),
  "endpoints.rotate": managing(async (world) => ({
    id: (await world.call("endpoints.create", { ...ofMerchant(world), url: newAddress(world) })).id,
  })),
  "endpoints.endRotation": managing(anEndpoint),
  "endpoints.sendTest": managing(anEndpoint),

  "webhooks.list": listing(["ADMIN", "MANAGER", "VIEWER"], {}),
  "webhooks.endpoints": listing(["ADMIN", "MANAGER", "VIEWER"]),
  "webhooks.countFailed": listing(["ADMIN", "MANAGER", "VIEWER"], {}),
  "webhooks.resendFailed": listing(["ADMIN", "MANAGER"], {}),
  "webhooks.get": { roles: ["ADMIN", "MANAGER", "VIEWER"], input: aDelivery },
  "webhooks.resend": managing(aDelivery),

  "members.list": listing(["ADMIN", "MANAGER"], {}),
  "members.invite": managing((world) => ({ ...memberSettings(world), email: `${randomUUID()}@example.com` })),
  "members.update": managing(async (world) => ({ ...memberSettings(world), ...(await aMember(world)) })),
  "members.setDisabled": managing(async (world) => ({ ...(await aMember(world)), disabled: true })),
  "members.unlock": managing(aMember),
  "members.resetTwoStep": managing(aMember),
  "members.renewLink": managing(aMember),

  "audit.list": listing(["ADMIN", "MANAGER"], {}),
};
