/** A fault that the user can mend. It is printed without a stack trace. */
export class Failure extends Error {
  /** @override */
  name = "Failure";
}

/**
 * Prints why a command failed and ends the process.
 * @param {unknown} error
 * @returns {never}
 */
export function exitWith(error) {
  // By name, because the bundles in dist/ have their own copy of the class.
  const isFailure = error instanceof Error && error.name === "Failure";
  // The system's refusals, such as for a full disk or a file's rights, name their cause and their path.
  const isRefusal = error instanceof Error && "syscall" in error;
  console.error(isFailure || isRefusal ? `tandem: ${error.message}` : error);
  process.exit(1);
}

/**
 * @param {unknown} error
 * @returns {string | undefined} A system error's code, such as ENOENT.
 */
export function codeOf(error) {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}
