/** Shared with the browser, so it imports nothing. */

export const PASSWORD_LENGTH = { min: 12, max: 128 };
export const MAX_FAILURES = 10;
export const LOCK_MINUTES = 30;
export const IDLE_MINUTES = 15;
export const INVITATION_DAYS = 7;

/** An admin's choice of merchant. The cookie serves page loads; the header keeps each tab on the merchant it shows. */
export const MERCHANT_COOKIE = "tandem.merchant";
export const MERCHANT_HEADER = "x-staff-merchant";
export const ALL_MERCHANTS = "all";
