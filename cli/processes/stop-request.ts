import { describeProcess } from "../system/process-table.js";

/** npm passes on the Ctrl-C that the terminal has already delivered, so a signal this soon is no second request. */
const DUPLICATE_SIGNAL_MS = 1000;
const NPM_CHECK_MS = 250;

/** Settles when this process is asked to stop. Asked again, it exits at once. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    let askedAt: number | undefined;
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
      process.on(signal, () => {
        askedAt ??= Date.now();
        if (signal === "SIGINT" && Date.now() - askedAt > DUPLICATE_SIGNAL_MS) process.exit(130);
        resolve();
      });
    watchNpm(resolve);
  });
}

/** A signal sent to npm or npx may never reach us: it can be `kill -9`, or end at the shell that stands between. */
function watchNpm(onGone: () => void): void {
  const ancestors = [process.ppid, describeProcess(process.ppid)?.parent ?? 0];
  const depth = ancestors.findIndex((pid) => /^npm (start|run|exec)\b/.test(describeProcess(pid)?.command ?? ""));
  if (depth < 0) return;
  const watched = ancestors.slice(0, depth + 1);
  setInterval(() => watched.every((pid) => describeProcess(pid)) || onGone(), NPM_CHECK_MS).unref();
}
