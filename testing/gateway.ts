import { afterAll, afterEach } from "vitest";
import { createTestDatabase } from "./database";
import { type Gateway, type GatewayOptions, startGateway } from "./start-gateway";

export type { Gateway };

/** A gateway for one test file: `const gateway = await testGateway()` at its top. Faults are cleared after each test. */
export async function testGateway(options: GatewayOptions = {}): Promise<Gateway> {
  const database = await createTestDatabase();
  const gateway = await startGateway(database.url, options);
  afterEach(async () => {
    await gateway.sandbox.clearFaults();
    await gateway.sandbox.control("/events", { delivery: "normal" });
  });
  afterAll(async () => {
    await gateway.close();
    await database.drop();
  });
  return gateway;
}
