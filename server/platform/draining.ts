/** On the global object, because the app's server and Next.js each load their own copy of this module. */
const shared = globalThis as { tandemIsDraining?: boolean };

/** From now on /readyz tells the load balancer to send no more, while requests are still served. */
export function beginDraining(): void {
  shared.tandemIsDraining = true;
}

export function isDraining(): boolean {
  return shared.tandemIsDraining ?? false;
}
