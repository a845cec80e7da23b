import { runWorker } from "../commands/worker";

await runWorker(process.env);
