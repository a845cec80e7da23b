/** Colleagues, managers and callers change what the console shows, so it looks again by itself. */
export const REFRESH_MS = 10_000;
/** While something is open or under way. */
export const WATCH_MS = 2000;
