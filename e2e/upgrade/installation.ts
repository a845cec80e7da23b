import { rmSync } from "node:fs";
import { join } from "node:path";
import { sandboxClient } from "@/testing/sandbox-client";
import { launch, type Launched, newCopy } from "../support/launch";
import { stack } from "../support/stack";

/** One data folder and one address, on which one version of Tandem runs after another. */
export async function newInstallation() {
  const env = await newCopy();
  const dataDir = env.TANDEM_DATA_DIR;
  const started: Launched[] = [];

  function tandem(root: string, ...args: string[]) {
    const options = { cwd: dataDir, env, log: `${started.length}-${args[0]}.log` };
    started.push(launch([process.execPath, join(root, "dist/cli.js"), ...args], options));
    return started.at(-1)!;
  }

  return {
    /** Migrates and starts the version in `root`. With no worker, unfinished work stays as it is. */
    async start(root: string) {
      const app = tandem(root, "start", "--no-worker");
      await app.ready();
      const facts = stack(dataDir);
      return {
        ...facts,
        sandbox: sandboxClient(facts.sandboxUrl, facts.processorSecretKey),
        stop: () => app.stop(),
        async startWorker() {
          const worker = tandem(root, "worker");
          await worker.ready("The worker is running");
          return worker;
        },
      };
    },
    logs: () => started.map((program) => program.printed()).join("\n"),
    async remove() {
      for (const program of started.toReversed()) await program.stop();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}

export type Installation = Awaited<ReturnType<typeof newInstallation>>;
export type Running = Awaited<ReturnType<Installation["start"]>>;
