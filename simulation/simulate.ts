import { audit } from "./auditor/audit";
import { readBooks } from "./auditor/books";
import { report } from "./auditor/report";
import { Dice } from "./dice";
import { type Figures, figuresOf } from "./figures";
import { settle } from "./settle";
import { attendToUnknowns } from "./stories/admin";
import { checkout } from "./stories/checkout";
import { MERCHANT_STORIES } from "./stories/merchant-calls";
import { Weather } from "./weather";
import { createWorld, readLog, type World } from "./world";

export interface Plan {
  seed: number;
  /** At least this many are made. */
  payments: number;
  onProgress?: (payments: number) => void;
}

export interface Result {
  figures: Figures;
  /** Each violation with its payment's history, and the seed. Empty after a clean run. */
  failure: string;
}

type Step = () => Promise<unknown>;

const STORIES = { ...MERCHANT_STORIES, checkout };
const MIX = { single: 4, split: 5, held: 4, partial: 1, guest: 1, bank: 2, checkout: 4 };
const AT_ONCE = 40;
const LARGEST_ROUND = 500;
const DAY_SECONDS = 86_400;
/** The nights between rounds. In turn: keys are lost early, checkouts expire, holds lapse, keys expire, only Visa's holds lapse. */
const NIGHTS_SECONDS = [5, 20 * 60, 8 * DAY_SECONDS, 1.1 * DAY_SECONDS, 5 * DAY_SECONDS];

function story({ gateway, payers }: World, weather: Weather, dice: Dice, number: number, later: Step[]): Step {
  return async () => {
    const kind = dice.weighted(MIX);
    await weather.shift(dice);
    const merchantTransactionId = `${kind}-${number}`;
    await STORIES[kind]({
      ...dice.pick(payers),
      gateway,
      dice,
      merchantTransactionId,
      later: (step) => later.push(step),
    });
  };
}

async function runTogether(world: World, steps: Step[]): Promise<void> {
  const queue = steps.values();
  const work = async (): Promise<void> => {
    for (const step of queue) await step().catch((error: Error) => world.surprises.push(error.stack ?? String(error)));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}

/** The processor forgets its idempotency keys. That is done with no call in flight, since a real key outlives any call. */
async function passNight({ gateway }: World, seconds: number): Promise<void> {
  await gateway.stopWorker();
  await gateway.ctx.background.finish();
  await gateway.sandbox.control("/idempotency-keys/forget", {});
  await gateway.advance(seconds);
}

async function playRounds(world: World, weather: Weather, { seed, payments, onProgress }: Plan): Promise<void> {
  const { ctx, startWorker } = world.gateway;
  const roundSize = Math.min(LARGEST_ROUND, Math.ceil(payments / NIGHTS_SECONDS.length));
  const later: Step[] = [];
  let [made, stories, night] = [0, 0, 0];
  for (let round = 0; made < payments && world.surprises.length === 0; round++) {
    if (round > 0) await passNight(world, (night = NIGHTS_SECONDS[(round - 1) % NIGHTS_SECONDS.length] ?? 0));
    // A delivery is given up after three days, and would have had many more tries in days that really passed.
    await weather.storm({ timeOuts: roundSize === LARGEST_ROUND, receiver: night < DAY_SECONDS });
    await startWorker();
    const dice = new Dice(seed, `round ${round}`);
    // Some checkouts are never paid, so a round starts a few more stories than it needs payments.
    const fresh = Array.from({ length: Math.ceil(1.1 * Math.min(roundSize, payments - made)) }, () => {
      stories += 1;
      return story(world, weather, new Dice(seed, `story ${stories}`), stories, later);
    });
    const steps = [...later.splice(0), () => attendToUnknowns(ctx, dice), ...fresh];
    await weather.hurry(runTogether(world, steps));
    readLog(world);
    made = await ctx.db.payment.count();
    onProgress?.(made);
  }
}

/** Plays random stories against the real services under faults, lets things settle, and audits the books. */
export async function simulate(databaseUrl: string, plan: Plan): Promise<Result> {
  const world = await createWorld(databaseUrl, Math.min(40, Math.ceil(plan.payments / 50)));
  const { gateway, replies, surprises } = world;
  try {
    const weather = new Weather(gateway, new Dice(plan.seed, "weather"));
    await playRounds(world, weather, plan);
    await weather.calm();
    // Long enough for a checkout to expire, and for the slowest sweep to come round.
    await settle(gateway, 3700);
    await gateway.stopWorker();
    readLog(world);

    const tally = { ...(await weather.tally()), cutWrites: weather.cutWrites };
    const books = await readBooks(databaseUrl, gateway.sandbox);
    const violations = audit(books, { merchants: [gateway.merchant, gateway.otherMerchant], replies });
    const faults = [report(books, violations), ...surprises.slice(0, 10)].filter(Boolean);
    return {
      figures: { ...figuresOf(books), ...tally, violations: violations.length + surprises.length },
      failure: faults.length > 0 ? [`Seed ${plan.seed} with ${plan.payments} payments:`, ...faults].join("\n\n") : "",
    };
  } finally {
    await gateway.close();
  }
}
