import { Cost } from "./cost";
import { keepBusy, median, medianMs, sampleDuring, timeMs } from "./load";
import { CLIENTS, type Product } from "./product";
import { atLeast, atMost, type Row } from "./report";

const ROUNDS = 5;
const ROUND_SECONDS = 8;
const SLOW_CALL_MS = 300;
const IN_FLIGHT = 500;

async function perSecond(
  seconds: number,
  call: (client: number) => Promise<unknown>,
  finish?: () => Promise<void>,
): Promise<number> {
  let count = 0;
  const elapsedMs = await timeMs(async () => {
    count = await keepBusy(CLIENTS, seconds, call);
    await finish?.();
  });
  return (count / elapsedMs) * 1000;
}

/** The span ends only when the last webhook has been delivered. */
export async function paymentsPerSecond(product: Product, cards: 1 | 2, seconds = ROUND_SECONDS): Promise<number> {
  const rate = await perSecond(
    seconds,
    (client) => product.pay(client, cards),
    () => product.settle(),
  );
  await product.catchUp();
  return rate;
}

export async function warmUp(product: Product): Promise<void> {
  await perSecond(5, () => product.baseline());
  await paymentsPerSecond(product, 2, 6);
  await paymentsPerSecond(product, 1, 6);
}

interface Round {
  ratio: number;
  detail: string;
}

/** In each round the baseline and payments take turns, so that a noisy spell hits both. The middle ratio counts. */
async function middleRound(measure: () => Promise<Round>): Promise<Round> {
  const rounds = [];
  for (let count = 0; count < ROUNDS; count++) rounds.push(await measure());
  const ratios = rounds.map((round) => round.ratio);
  const ratio = median(ratios);
  const range = `${Math.min(...ratios).toPrecision(3)} to ${Math.max(...ratios).toPrecision(3)}`;
  return { ratio, detail: `${rounds[ratios.indexOf(ratio)]?.detail}; rounds from ${range}` };
}

async function throughputOf(product: Product, cards: 1 | 2, min: number): Promise<Row[]> {
  const cost = new Cost(product);
  const { ratio, detail } = await middleRound(async () => {
    const baseline = await perSecond(ROUND_SECONDS / 2, () => product.baseline());
    const rate = await cost.add(() => paymentsPerSecond(product, cards));
    return { ratio: rate / baseline, detail: `${rate.toFixed(0)} against ${baseline.toFixed(0)} a second` };
  });
  const name = cards === 1 ? "One-card" : "Two-card";
  return [
    atLeast(`${name} payments a second, to the baseline's requests`, ratio, min, detail),
    cost.row(`${name} payment's cost, with ${CLIENTS} clients`),
  ];
}

export async function throughput(product: Product): Promise<Row[]> {
  return [...(await throughputOf(product, 1, 0.15)), ...(await throughputOf(product, 2, 0.1))];
}

export async function latency(product: Product): Promise<Row[]> {
  const cost = new Cost(product);
  const { ratio, detail } = await middleRound(async () => {
    const baselineMs = await medianMs(1000, () => product.baseline());
    const paymentMs = await cost.add(() => medianMs(300, () => product.pay(0, 1)).finally(() => product.catchUp()));
    return { ratio: paymentMs / baselineMs, detail: `${paymentMs.toFixed(1)} against ${baselineMs.toFixed(2)} ms` };
  });
  return [
    atMost("Median one-card payment, one client, to the baseline's", ratio, 12, detail),
    cost.row("One-card payment's cost, with one client"),
  ];
}

export async function slowProcessor(product: Product): Promise<Row[]> {
  for (const path of ["/v1/payment_intents", "/v1/payment_intents/*/capture"]) {
    await product.control("POST", "/faults", {
      method: "POST",
      path,
      effect: "delay",
      delayMs: SLOW_CALL_MS,
      times: 100_000,
    });
  }
  const splitMs = await medianMs(11, () => product.pay(0, 2));

  const paying = Promise.allSettled(Array.from({ length: IN_FLIGHT }, (_, client) => product.pay(client, 2)));
  const inTransaction = `
    SELECT count(*) FROM pg_stat_activity
    WHERE state = 'idle in transaction' AND state_change < clock_timestamp() - interval '${SLOW_CALL_MS - 50} ms'`;
  let held: number[] = [];
  const elapsedMs = await timeMs(
    async () => (held = await sampleDuring(paying, 50, () => product.scalar(inTransaction))),
  );
  const completed = (await paying).filter(({ status }) => status === "fulfilled").length;
  await product.control("DELETE", "/faults");
  await product.settle();
  // Ten connections, each held through two calls in turn, could not finish sooner than this.
  const ifHeldMs = (IN_FLIGHT / 10) * 2 * SLOW_CALL_MS;
  return [
    atMost(
      `Two-card payment, to a processor delay of ${SLOW_CALL_MS} ms a call`,
      splitMs / SLOW_CALL_MS,
      2.2,
      `${splitMs.toFixed(0)} ms`,
    ),
    {
      measure: `${IN_FLIGHT} two-card payments in flight on that processor, with a pool of 10`,
      figure: `${completed} completed in ${(elapsedMs / 1000).toFixed(1)} s; ${Math.max(...held)} transactions open through a call`,
      target: `All, none held (holding would take ${ifHeldMs / 1000} s)`,
      met: completed === IN_FLIGHT && Math.max(...held) === 0 && elapsedMs < ifHeldMs,
    },
  ];
}

export async function memoryUnderLoad(product: Product, minutes: number): Promise<Row[]> {
  let count = 0;
  const load = keepBusy(CLIENTS, minutes * 60, (client) => product.pay(client, client % 4 === 0 ? 2 : 1)).then(
    (made) => (count = made),
  );
  const readings = await sampleDuring(load, 1000, product.memoryOf("app"));
  await product.settle();
  const fifth = Math.floor(readings.length / 5);
  const [early, late, peak] = [
    median(readings.slice(fifth, 2 * fifth)),
    median(readings.slice(-fifth)),
    Math.max(...readings),
  ];
  return [
    {
      measure: `App memory over ${minutes} minutes of load (${count} payments)`,
      figure: `${early.toFixed(0)} MB in the second fifth, ${late.toFixed(0)} in the last, ${peak.toFixed(0)} at most`,
      target: "Within 10%, under 500 MB",
      met: late <= early * 1.1 && peak < 500,
    },
  ];
}
