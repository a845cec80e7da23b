import { codeOf, Failure } from "./system/failure.js";

/** An outage that ends a command is no bug, so it is told in one line that names the service. */
export async function explainFailure(error: unknown): Promise<unknown> {
  if (!(error instanceof Error) || error.name === "Failure") return error;
  if (error.name === "SettingsError") return new Failure(error.message);
  // Loaded only now, because it brings the database client with it.
  const { describeError } = await import("@/server/platform/log");
  const { serviceOf } = await import("@/server/platform/expected-failures");
  const service = serviceOf(error);
  if (!service) return error;
  const name = service === "DATABASE" ? "The database at DATABASE_URL" : "Stripe";
  return new Failure(`${name} failed: ${describeError(error).message || codeOf(error)}. "tandem doctor" says more.`);
}
