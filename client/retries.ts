import { ApiError, ConnectionError, CredentialsError } from "./errors";
import type { Settings } from "./options";

const MAX_BACK_OFF_MS = 8000;
/** The gateway's rate limit is per minute, so it never asks for more. */
const MAX_RETRY_AFTER_MS = 60_000;

export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

function isTransient(error: unknown): error is ApiError | ConnectionError {
  if (!(error instanceof ApiError || error instanceof ConnectionError)) return false;
  return error.status === undefined || error.status === 408 || error.status === 429 || error.status >= 500;
}

/** Whether the request that ended in `error` may have been carried out all the same. */
export function mayHaveTakenEffect(error: unknown): boolean {
  return error instanceof ConnectionError ? !error.neverSent : error instanceof ApiError && error.status >= 500;
}

/** Whether `error` is about the way to the gateway or the right to call it, and so says nothing of the request itself. */
export function isInconclusive(error: unknown): error is ApiError | ConnectionError | CredentialsError {
  if (error instanceof ConnectionError || error instanceof CredentialsError || isTransient(error)) return true;
  const { code } = Object(error) as Partial<ApiError>;
  return code === "unauthorized" || code === "forbidden" || code === "merchant-not-found";
}

/** How long to pause after `retries` retries have ended in `error`, or null to give up. */
export function retryPauseMs(
  { maxRetries, retryDelayMs }: Pick<Settings, "maxRetries" | "retryDelayMs">,
  retries: number,
  error: unknown,
): number | null {
  if (retries >= maxRetries || !isTransient(error)) return null;
  const { retryAfterMs = 0 } = error;
  if (retryAfterMs > MAX_RETRY_AFTER_MS) return null;
  const backOffMs = Math.min(retryDelayMs * 2 ** retries, MAX_BACK_OFF_MS);
  return retryAfterMs + backOffMs * (0.5 + Math.random() / 2);
}
