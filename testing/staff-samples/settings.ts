import { randomUUID } from "node:crypto";
import { createStaff } from "../staff";
import type { Sample, Samples, SampleContext } from "../staff-walk";

const managing = (input: Sample["input"]): Sample => ({ roles: ["ADMIN", "MANAGER"], input });
const listing = (roles: Sample["roles"], input?: object): Sample => ({
  roles,
  namesNoRecord: true,
  input: () => input,
});

const ofMerchant = ({ merchant }: SampleContext) => ({ merchantId: merchant.id });
const clientSettings = ({ merchant }: SampleContext) => ({
  name: "Till",
  scopes: ["merchant"],
  merchantIds: [merchant.id],
});
const memberSettings = (context: SampleContext) => ({ name: "Sam Example", role: "AGENT", ...ofMerchant(context) });
const newAddress = ({ gateway }: SampleContext) => `${gateway.sandbox.url}/receiver/${randomUUID()}`;

const aClient = async (context: SampleContext) => ({
  id: (await context.call("clients.create", clientSettings(context))).clientId,
});
const aMember = async ({ gateway, merchant }: SampleContext) => ({
  id: (await createStaff(gateway.ctx, "VIEWER", merchant.id)).id,
});

async function anEndpoint({ gateway, merchant }: SampleContext) {
  const { id } = await gateway.ctx.db.webhookEndpoint.findFirstOrThrow({
    where: { merchantId: merchant.id, url: { endsWith: merchant.id } },
  });
  return { id };
}

async function aDelivery({ gateway, merchant }: SampleContext) {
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
  "clients.update": managing(async (context) => ({
    ...clientSettings(context),
    ...(await aClient(context)),
    name: "Renamed",
  })),
  "clients.rotate": managing(aClient),
  "clients.revoke": managing(aClient),

  "endpoints.list": managing(ofMerchant),
  "endpoints.create": managing((context) => ({ ...ofMerchant(context), url: newAddress(context) })),
  "endpoints.update": managing(async (context) => ({ ...(await anEndpoint(context)), active: true })),
  "endpoints.rotate": managing(async (context) => ({
    id: (await context.call("endpoints.create", { ...ofMerchant(context), url: newAddress(context) })).id,
  })),
  "endpoints.resume": managing(async (context) => {
    const where = await anEndpoint(context);
    await context.gateway.ctx.db.webhookEndpoint.update({ where, data: { pausedAt: new Date() } });
    return where;
  }),
  "endpoints.endRotation": managing(anEndpoint),
  "endpoints.keys": listing(["ADMIN", "MANAGER"]),
  "endpoints.rotateKey": listing(["ADMIN"]),
  "endpoints.retireOldKeys": listing(["ADMIN"]),
  "endpoints.sendTest": managing(anEndpoint),

  "webhooks.list": listing(["ADMIN", "MANAGER", "VIEWER"], {}),
  "webhooks.endpoints": listing(["ADMIN", "MANAGER", "VIEWER"]),
  "webhooks.countFailed": listing(["ADMIN", "MANAGER", "VIEWER"], {}),
  "webhooks.resendFailed": listing(["ADMIN", "MANAGER"], {}),
  "webhooks.get": { roles: ["ADMIN", "MANAGER", "VIEWER"], input: aDelivery },
  "webhooks.resend": managing(aDelivery),

  "members.list": listing(["ADMIN", "MANAGER"], {}),
  "members.invite": managing((context) => ({ ...memberSettings(context), email: `${randomUUID()}@example.com` })),
  "members.update": managing(async (context) => ({ ...memberSettings(context), ...(await aMember(context)) })),
  "members.setDisabled": managing(async (context) => ({ ...(await aMember(context)), disabled: true })),
  "members.unlock": managing(aMember),
  "members.resetTwoStep": managing(aMember),
  "members.renewLink": managing(aMember),

  "audit.list": listing(["ADMIN", "MANAGER"], {}),
};
