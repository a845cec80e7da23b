/** Shared with the dashboard, so it imports nothing. */

export const MAX_FILE_MB = 20;
export const MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024;
/** Below the header, not counting blank rows or a footer. */
export const MAX_ROWS = 100_000;
export const MAX_COLUMNS = 500;
/** A file that is wrong throughout would otherwise get a reply larger than itself. */
export const MAX_LISTED_ERRORS = 1000;

export const FILE_TOO_LARGE = `The file is larger than ${MAX_FILE_MB} MB. Split it, or export fewer columns.`;
export const TOO_MANY_ROWS = "The file has more than 100,000 rows. Split it, and import each part.";
