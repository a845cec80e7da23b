import type { Scene } from "./scene";

const STORED = `
  WITH sessions AS (SELECT * FROM checkout_sessions WHERE "merchantTransactionId" = $1 OR "customerId" = $2)
  SELECT
    (SELECT json_agg(json_build_array(id, status, "paymentMethodId") ORDER BY id) FROM sessions) AS sessions,
    (SELECT json_build_array(status, attempt, amount, metadata) FROM payments WHERE id = $3) AS payment,
    (SELECT json_agg(json_build_array(id, state, amount) ORDER BY id) FROM allocations WHERE "paymentId" = $3) AS allocations,
    (SELECT json_agg(name ORDER BY id) FROM events WHERE "resourceId" = $3) AS events,
    (SELECT json_agg(json_build_array(id, nickname, "isDefault", "deletedAt") ORDER BY id)
       FROM payment_methods WHERE "customerId" = $2 OR id = $4) AS wallet,
    (SELECT count(*) FROM payment_method_setups WHERE "checkoutSessionId" IN (SELECT id FROM sessions)) AS setups,
    (SELECT count(*) FROM phone_calls WHERE "checkoutSessionId" IN (SELECT id FROM sessions)) AS calls`;

/** All that a holder could change, at the gateway and at the processor. */
export async function footprintOf({ gateway: { ctx, sandbox }, bill, customerId, paymentId, saved }: Scene) {
  await ctx.background.finish();
  const [stored, charges, setups, card] = await Promise.all([
    ctx.pool.query(STORED, [bill.merchantTransactionId, customerId, paymentId, saved.id]),
    // Scenes run one at a time, so the newest records are this one's.
    sandbox.stripe.paymentIntents.list({ limit: 5 }),
    sandbox.stripe.setupIntents.list({ limit: 1 }),
    sandbox.stripe.paymentMethods.retrieve(saved.token),
  ]);
  const atProcessor = [...charges.data, ...setups.data].map(({ id, status }) => `${id} ${status}`);
  return { ...stored.rows[0], atProcessor, card: JSON.stringify(card) };
}
