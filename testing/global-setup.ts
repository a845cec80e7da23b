import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import type { Postgres } from "@/cli/postgres/server";
import { generatePrismaClient } from "@/scripts/steps/prisma-client.js";

declare module "vitest" {
  interface ProvidedContext {
    /** Answers with the address of the run's PostgreSQL, once its `template` database is migrated. */
    postgresStarterUrl: string;
  }
}

/** One PostgreSQL serves the whole run. It starts when a test first asks, so that unit tests never wait for it. */
export default async function setUp(project: TestProject) {
  await generatePrismaClient();
  let folder: string | undefined;
  let postgres: Postgres | undefined;
  let started: Promise<string> | undefined;

  async function start() {
    const [{ startPostgres }, { migrate }, { createDatabase }] = await Promise.all([
      import("@/cli/postgres/server"),
      import("@/cli/migrate"),
      import("./sql"),
    ]);
    folder = mkdtempSync(join(tmpdir(), "tandem-test-"));
    postgres = await startPostgres({ folder, durable: false });
    await migrate(await createDatabase(postgres.url, "template", "template0"));
    return postgres.url;
  }

  const starter = createServer((_request, response) => {
    (started ??= start()).then(
      (url) => response.end(url),
      (error) => response.writeHead(500).end(String(error)),
    );
  }).listen(0, "127.0.0.1");
  await once(starter, "listening");
  project.provide("postgresStarterUrl", `http://127.0.0.1:${(starter.address() as AddressInfo).port}`);

  return async () => {
    starter.close();
    await started?.catch(() => {});
    await postgres?.stop();
    if (folder) rmSync(folder, { recursive: true, force: true });
  };
}
