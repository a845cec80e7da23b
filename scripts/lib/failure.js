/** A fault that the user can mend. It is printed without a stack trace. */
export class Failure extends Error {}

/**
 * Prints why a command failed and ends the process.
 * @param {unknown} error
 * @returns {never}
 */
export function exitWith(error) {
  console.error(error instanceof Failure ? `tandem: ${error.message}` : error);
  process.exit(1);
}

/**
 * @param {unknown} error
 * @returns {string | undefined} A system error's code, such as ENOENT.
 */
export function codeOf(error) {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}
