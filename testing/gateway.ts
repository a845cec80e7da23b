import { afterAll, afterEach, expect } from "vitest";
import { checkReply, watchWebhooks } from "./contract";
import { createTestDatabase } from "./database";
import { secretsInLog } from "./log-secrets";
import { type Gateway, type GatewayOptions, startGateway } from "./start-gateway";

export type { Gateway };

/**
 * A gateway for one test file: `const gateway = await testGateway()` at its top. Faults are cleared after each test,
 * and a reply or webhook that strays from the OpenAPI document fails it. A secret in the log fails the file.
 */
export async function testGateway(options: GatewayOptions = {}): Promise<Gateway> {
  const database = await createTestDatabase();
  const gateway = await startGateway(database.url, { inspect: checkReply, readsBalances: false, ...options });
  const checkWebhooks = watchWebhooks(gateway.sandbox);
  afterEach(async () => {
    await gateway.sandbox.clearFaults();
    await gateway.sandbox.control("/events", { delivery: "normal" });
    await gateway.sandbox.control("/carriers", {});
    await checkWebhooks();
  });
  afterAll(async () => {
    await checkWebhooks().finally(() => gateway.close());
    const { environment, merchant, otherMerchant } = gateway;
    const secrets = [merchant, otherMerchant].flatMap(({ clientSecret, webhookSecret }) => [
      clientSecret,
      webhookSecret,
    ]);
    const leaks = await secretsInLog(gateway.logLines.join(""), database.url, environment, secrets);
    await database.drop();
    expect(leaks, "secrets in the gateway's log").toEqual([]);
  });
  return gateway;
}
