/** Who can hold a checkout's id. "wallet" is a known shopper who came to manage their methods, with no bill. */
export const HOLDERS = ["guest", "shopper", "wallet", "link", "agent"] as const;
export type Holder = (typeof HOLDERS)[number];

export const PAYERS: Holder[] = ["guest", "shopper", "link", "agent"];

/** How much a session still shows: all that its screens need, its receipt, or its status and the merchant's name. */
export type Phase = "open" | "receipt" | "closed";
