import { consoleAgent } from "@/testing/console";
import type { ApiReply, MerchantClient } from "@/testing/merchant-client";
import { type Gateway, startGateway } from "@/testing/start-gateway";
import type { ReportedOutcome } from "./auditor/event-rules";
import { CARDS, type Payer, type SessionRequest } from "./stories/story-context";
import { DATABASE_FAULT } from "./fault-injector";

/** The gateway under test, with the outcomes that its API has reported and the errors that no injected fault explains. */
export interface Harness {
  gateway: Gateway;
  /** Two share the operator's account, and one has a connected account and pays an application fee. */
  merchants: MerchantClient[];
  payers: Payer[];
  replies: ReportedOutcome[];
  billsToComeBackTo: { merchant: MerchantClient; request: SessionRequest }[];
  unexpectedErrors: string[];
}

/** An overloaded machine can time out waiting for a database connection, which counts as one more injected outage. */
const EXPECTED_ERRORS = [
  '"type":"ProcessorError"',
  '"service":"PROCESSOR"',
  DATABASE_FAULT,
  "timeout exceeded when trying to connect",
];

const APPLICATION_FEE = { applicationFeeBasisPoints: 325, applicationFeeCents: 35 };

async function createPayer({ merchant, agents }: Pick<Payer, "merchant" | "agents">): Promise<Payer> {
  const names = Object.keys(CARDS);
  const { customer, ids } = await merchant.wallet(...names.map((name) => `pm_card_${name}`));
  const cards = Object.fromEntries(names.map((name, place) => [name, ids[place]])) as Payer["cards"];
  return { merchant, agents, customer, cards };
}

export async function createHarness(databaseUrl: string, customers: number): Promise<Harness> {
  const replies: ReportedOutcome[] = [];
  const unexpectedErrors: string[] = [];
  const inspect = (method: string, path: string, { status, data, body }: ApiReply): void => {
    if (status === 500) unexpectedErrors.push(`${method} ${path} answered 500`);
    if (status === 400 && body.errors) unexpectedErrors.push(`${method} ${path} was not valid: ${body.detail}`);
    if (data?.merchantTransactionId) replies.push({ id: data.id, status: data.status, attempt: data.attempt });
  };
  const gateway = await startGateway(databaseUrl, { inspect, env: { TANDEM_DATABASE_POOL: "30" } });
  const staffed = async (merchant: MerchantClient): Promise<Pick<Payer, "merchant" | "agents">> => ({
    merchant,
    agents: await Promise.all([1, 2].map(() => consoleAgent(gateway.ctx, merchant.id))),
  });
  const merchants = [gateway.merchant, gateway.otherMerchant, await gateway.addMerchant()];
  await gateway.ctx.db.merchant.update({ where: { id: gateway.otherMerchant.id }, data: APPLICATION_FEE });
  const staffs = await Promise.all(merchants.map(staffed));
  const payers = await Promise.all(
    Array.from({ length: Math.ceil(customers / staffs.length) }).flatMap(() => staffs.map(createPayer)),
  );
  return { gateway, merchants, payers, replies, billsToComeBackTo: [], unexpectedErrors };
}

/** Empties the gateway's log, and keeps each error that the simulation did not cause. */
export function collectLoggedErrors({ gateway, unexpectedErrors }: Harness): void {
  for (const line of gateway.logLines.splice(0)) {
    const isCaused = EXPECTED_ERRORS.some((text) => line.includes(text));
    if (line.includes('"level":"error"') && !isCaused) unexpectedErrors.push(line.trim());
  }
}
