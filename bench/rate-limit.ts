import { randomUUID } from "node:crypto";
import { waitUntil } from "@/cli/processes/wait";
import { timeMs } from "./load";
import type { Product } from "./product";
import type { Row } from "./report";

export const REQUESTS_PER_SECOND = 25;
const BURST = 500;
/** Two authorizations and two captures. */
const CALLS_EACH = 4;
const MIN_SHARE = 0.8;
const GIVE_UP_MS = 300_000;

/** A burst of two-card payments while the sandbox allows what a Stripe account in test mode does. */
export async function rateLimited(product: Product): Promise<Row[]> {
  const wallet = await product.merchant.wallet("pm_card_visa", "pm_card_mastercard");
  await product.settle();
  await product.control("POST", "/rate-limit", { requestsPerSecond: REQUESTS_PER_SECOND });
  const burst = randomUUID();
  const count = (status: string): Promise<number> =>
    product.scalar(
      `SELECT count(*) FROM payments WHERE "merchantTransactionId" LIKE '${burst}%' AND status = '${status}'`,
    );
  const pay = (index: number): Promise<unknown> =>
    product.merchant.pay(
      wallet,
      [6000, 4000],
      { merchantTransactionId: `${burst}-${index}` },
      { Prefer: "respond-async" },
    );

  const elapsedMs = await timeMs(async () => {
    await Promise.all(Array.from({ length: BURST }, (_, index) => pay(index)));
    await waitUntil(async () => (await count("PENDING")) === 0, GIVE_UP_MS);
  });
  const completed = await count("COMPLETED");
  const { refused } = JSON.parse(await product.control("GET", "/rate-limit"));
  const share = (completed * CALLS_EACH * 1000) / elapsedMs / REQUESTS_PER_SECOND;
  return [
    {
      measure: `${BURST} two-card payments at once, with the processor held to ${REQUESTS_PER_SECOND} requests a second`,
      figure: `${completed} completed in ${(elapsedMs / 1000).toFixed(1)} s, ${share.toFixed(2)} × the limit's rate; ${refused} calls got a 429`,
      target: `All, ≥ ${MIN_SHARE} ×`,
      met: completed === BURST && share >= MIN_SHARE,
    },
  ];
}
