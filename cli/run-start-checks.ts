import { checkAtStart } from "@/server/core/install/start-checks";
import type { Context } from "@/server/platform/context";
import { explainFailure } from "./explain-failure";
import type { StartReport } from "./start-report";

export async function runStartChecks(ctx: Context): Promise<StartReport> {
  try {
    return { notice: await checkAtStart(ctx) };
  } catch (error) {
    const explained = await explainFailure(error);
    if (explained !== error && explained instanceof Error) return { refusal: explained.message };
    throw error;
  }
}
