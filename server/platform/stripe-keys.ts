export function isLiveKey(key: string): boolean {
  return /^[a-z]+_live_/.test(key);
}

export function modeOfKey(key: string): "live" | "test" {
  return isLiveKey(key) ? "live" : "test";
}

/** A card that the browser sends in one mode does not exist in the other. */
export function mixedModeErrors(secretKey: string, publishableKey: string): string[] {
  const [secret, publishable] = [modeOfKey(secretKey), modeOfKey(publishableKey)];
  if (secret === publishable) return [];
  return [
    `STRIPE_PUBLISHABLE_KEY is a ${publishable} key, and STRIPE_SECRET_KEY a ${secret} key. Take both from one mode`,
  ];
}
