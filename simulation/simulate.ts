import { audit } from "./auditor/audit";
import { auditBills, readBills } from "./auditor/bill-rules";
import { readBooks } from "./auditor/books";
import { readLedger } from "./auditor/ledger";
import { auditLedger } from "./auditor/ledger-rules";
import { report } from "./auditor/report";
import { Random } from "./random";
import { type Figures, figuresOf, ledgerFiguresOf } from "./figures";
import { restoreDrill, type Round } from "./restore-drill";
import { settleWithLedger } from "./settle";
import { resolveUnknownOutcomes } from "./stories/admin";
import { disturbBalances, returnAnnouncedPayouts } from "./stories/bank";
import { sharedBill } from "./stories/bills";
import { droppedCalls } from "./stories/callers";
import { checkout, healthcareCheckout } from "./stories/checkout";
import { comeBackAndPay } from "./stories/come-back";
import { HOLDER_STORIES } from "./stories/holders";
import { MERCHANT_STORIES } from "./stories/merchant-calls";
import { FaultInjector } from "./fault-injector";
import { createHarness, collectLoggedErrors, type Harness } from "./harness";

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

const STORIES = { ...MERCHANT_STORIES, ...HOLDER_STORIES, checkout, healthcareCheckout, droppedCalls, sharedBill };
const MIX = {
  single: 4,
  split: 5,
  held: 4,
  partial: 1,
  guest: 1,
  bank: 2,
  checkout: 3,
  healthcareCheckout: 3,
  twoTabs: 1,
  agentAndLink: 1,
  holderAndMerchant: 1,
  walkAway: 1,
  droppedCalls: 2,
  sharedBill: 1,
};
const CONCURRENT_STORIES = 40;
const MAX_ROUND_SIZE = 500;
const DAY_SECONDS = 86_400;
/** The time skipped between rounds. In turn: keys are lost early, checkouts expire, holds lapse, keys expire, only Visa's holds lapse. */
const GAPS_SECONDS = [5, 20 * 60, 8 * DAY_SECONDS, 1.1 * DAY_SECONDS, 5 * DAY_SECONDS];

function buildStory(
  { gateway, payers, billsToComeBackTo }: Harness,
  injector: FaultInjector,
  random: Random,
  number: number,
  later: Step[],
): Step {
  return async () => {
    const kind = random.weighted(MIX);
    await injector.disturb(random);
    const merchantTransactionId = `${kind}-${number}`;
    const payer = random.pick(payers);
    await STORIES[kind]({
      ...payer,
      gateway,
      random,
      merchantTransactionId,
      later: (step) => later.push(step),
      comeBackAtLast: (request) => billsToComeBackTo.push({ merchant: payer.merchant, request }),
    });
  };
}

async function runTogether(harness: Harness, steps: Step[]): Promise<void> {
  const queue = steps.values();
  const work = async (): Promise<void> => {
    for (const step of queue)
      await step().catch((error: Error) => harness.unexpectedErrors.push(error.stack ?? String(error)));
  };
  await Promise.all(Array.from({ length: CONCURRENT_STORIES }, work));
}

/** Also makes the processor forget its idempotency keys, with no call in flight, since a real key outlives any call. */
async function skipTime({ gateway }: Harness, seconds: number): Promise<void> {
  await gateway.stopWorker();
  await gateway.ctx.background.finish();
  await gateway.sandbox.control("/idempotency-keys/forget", {});
  await gateway.advance(seconds);
}

async function playRounds(
  harness: Harness,
  injector: FaultInjector,
  { seed, payments, onProgress }: Plan,
): Promise<void> {
  const { ctx, startWorker } = harness.gateway;
  const roundSize = Math.min(MAX_ROUND_SIZE, Math.ceil(payments / GAPS_SECONDS.length));
  const later: Step[] = [];
  let [made, stories, gapSeconds] = [0, 0, 0];
  for (let round = 0; made < payments && harness.unexpectedErrors.length === 0; round++) {
    if (round > 0) await skipTime(harness, (gapSeconds = GAPS_SECONDS[(round - 1) % GAPS_SECONDS.length] ?? 0));
    // A delivery is given up after three days, and skipped days give it no retries, so the receiver must not fail then.
    await injector.start({ timeOuts: roundSize === MAX_ROUND_SIZE, receiver: gapSeconds < DAY_SECONDS });
    await startWorker();
    const random = new Random(seed, `round ${round}`);
    // Some checkouts are never paid, so a round starts a few more stories than it needs payments.
    const fresh = Array.from({ length: Math.ceil(1.1 * Math.min(roundSize, payments - made)) }, () => {
      stories += 1;
      return buildStory(harness, injector, new Random(seed, `story ${stories}`), stories, later);
    });
    // Last, so that a payout fails while the gateway is reading it or soon after.
    const disturb = (): Promise<void> => disturbBalances(harness.gateway, new Random(seed, `balances ${round}`));
    const steps = [...later.splice(0), () => resolveUnknownOutcomes(ctx, random), ...fresh, disturb];
    await injector.fastForwardDuring(runTogether(harness, steps));
    collectLoggedErrors(harness);
    made = await ctx.db.payment.count();
    onProgress?.(made);
  }
}

/** Its stories are numbered apart from the others, so that no bill is used twice. */
function restoreRound(injector: FaultInjector, { seed, payments }: Plan): Round {
  const size = CONCURRENT_STORIES + Math.min(MAX_ROUND_SIZE, Math.ceil(payments / 2));
  return (harness, [backUp, die]) => {
    const steps = Array.from({ length: size }, (_, index) =>
      buildStory(harness, injector, new Random(seed, `restored story ${index}`), -1 - index, []),
    );
    // The first stories all start at once, so only a later step finds work under way.
    steps.splice(CONCURRENT_STORIES + 5, 0, () =>
      backUp().then(() => disturbBalances(harness.gateway, new Random(seed, "restored balances"))),
    );
    return injector.fastForwardDuring(runTogether(harness, [...steps, die]));
  };
}

/** Plays random stories against the real services under faults, lets things settle, and audits the books. */
export async function simulate(databaseUrl: string, plan: Plan): Promise<Result> {
  const harness = await createHarness(databaseUrl, Math.min(40, Math.ceil(plan.payments / 50)));
  const { gateway, merchants, replies, billsToComeBackTo, unexpectedErrors } = harness;
  try {
    // The name is hashed into the seed, so another would change the faults of the published run.
    const injector = new FaultInjector(gateway, new Random(plan.seed, "weather"));
    await playRounds(harness, injector, plan);
    await injector.stop();
    await settleWithLedger(gateway);
    await returnAnnouncedPayouts(gateway);
    await runTogether(
      harness,
      billsToComeBackTo.map(
        ({ merchant, request }) =>
          () =>
            comeBackAndPay(gateway, merchant, request),
      ),
    );
    await settleWithLedger(gateway);
    await gateway.stopWorker();
    collectLoggedErrors(harness);

    const counts = { ...(await injector.counts()), cutWrites: injector.cutWrites, cutPages: injector.cutPages };
    const books = await readBooks(databaseUrl, gateway.sandbox);
    const cameBackTo = billsToComeBackTo.map(({ request }) => request.payment.merchantTransactionId);
    const bills = await readBills(databaseUrl);
    const ledger = await readLedger(databaseUrl, gateway.sandbox, merchants);
    const mainViolations = [
      ...audit(books, { merchants, replies, cameBackTo }),
      ...auditLedger(ledger, books),
      ...auditBills(bills, books),
    ];
    const drill = await restoreDrill(harness, injector, restoreRound(injector, plan));
    collectLoggedErrors(harness);
    const violations = [...mainViolations, ...drill.violations];
    const faults = [
      report(books, mainViolations),
      report(drill.books, drill.violations),
      ...unexpectedErrors.slice(0, 10),
    ].filter(Boolean);
    return {
      figures: {
        ...figuresOf(books),
        ...ledgerFiguresOf(ledger, books),
        patientsBills: bills.length,
        billsReopened: books.events.filter(({ name }) => name === "BILL_REOPENED").length,
        ...counts,
        recoveredAfterRestore: drill.recovered,
        violations: violations.length + unexpectedErrors.length,
      },
      failure: faults.length > 0 ? [`Seed ${plan.seed} with ${plan.payments} payments:`, ...faults].join("\n\n") : "",
    };
  } finally {
    await gateway.close();
  }
}
