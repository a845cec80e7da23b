import type { Transaction } from "./database";

export interface JobOptions {
  runAt?: Date;
  maxAttempts?: number;
  /** A job with the same key is replaced. */
  key?: string;
}

/** Stages a job for a task of server/worker/tasks.ts. Given a transaction, the job exists only if that commits. */
export async function addJob(tx: Transaction, task: string, payload: object, options: JobOptions = {}): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task}, ${JSON.stringify(payload)}::json,
      run_at => ${options.runAt ?? null}::timestamptz,
      max_attempts => ${options.maxAttempts ?? 10}::int,
      job_key => ${options.key ?? null}::text
    )`;
}
