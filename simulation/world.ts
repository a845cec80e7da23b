import type { ApiReply } from "@/testing/merchant-client";
import { type Gateway, startGateway } from "@/testing/start-gateway";
import type { Told } from "./auditor/event-rules";
import { CARDS, type Payer } from "./stories/scene";
import { DATABASE_FAULT } from "./weather";

/** A gateway under watch: what its API has told merchants, and what has gone wrong that no fault explains. */
export interface World {
  gateway: Gateway;
  payers: Payer[];
  replies: Told[];
  surprises: string[];
}

/** The last is a wait for a database connection on an overloaded machine, which is one more outage. */
const EXPECTED_ERRORS = ['"type":"ProcessorError"', DATABASE_FAULT, "timeout exceeded when trying to connect"];

async function enrol(gateway: Gateway, index: number): Promise<Payer> {
  const merchant = index % 2 === 0 ? gateway.merchant : gateway.otherMerchant;
  const names = Object.keys(CARDS);
  const { customer, ids } = await merchant.wallet(...names.map((name) => `pm_card_${name}`));
  const cards = Object.fromEntries(names.map((name, place) => [name, ids[place]])) as Payer["cards"];
  return { merchant, customer, cards };
}

export async function createWorld(databaseUrl: string, customers: number): Promise<World> {
  const replies: Told[] = [];
  const surprises: string[] = [];
  const inspect = (method: string, path: string, { status, data, body }: ApiReply): void => {
    if (status === 500) surprises.push(`${method} ${path} answered 500`);
    if (status === 400 && body.errors) surprises.push(`${method} ${path} was not valid: ${body.detail}`);
    if (data?.merchantTransactionId) replies.push({ id: data.id, status: data.status, attempt: data.attempt });
  };
  const gateway = await startGateway(databaseUrl, { inspect, env: { TANDEM_DATABASE_POOL: "30" } });
  const payers = await Promise.all(Array.from({ length: customers }, (_, index) => enrol(gateway, index)));
  return { gateway, payers, replies, surprises };
}

/** Empties the gateway's log, and keeps each error that the simulation did not cause. */
export function readLog({ gateway, surprises }: World): void {
  for (const line of gateway.logLines.splice(0)) {
    const isCaused = EXPECTED_ERRORS.some((text) => line.includes(text));
    if (line.includes('"level":"error"') && !isCaused) surprises.push(line.trim());
  }
}
