/** The app's ways in, by the start of their paths. A path itself can hold a credential, so it is never a label. */
const PATHS = {
  api: /^\/(v1|v2|oauth2)\b/,
  processor: /^\/processor\b/,
  checkout: /^\/(checkout|receipts|bills|pay|api\/checkout)\b/,
  staff: /^\/(admin|agent|account|sign-in|invitation|api\/(staff|auth|export))\b/,
  probes: /^\/(healthz|readyz|metrics)\b/,
};

export const DOORS = [...Object.keys(PATHS), "other"];

export function doorOf(path: string): string {
  return Object.entries(PATHS).find(([, pattern]) => pattern.test(path))?.[0] ?? "other";
}
