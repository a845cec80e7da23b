const CALM_AFTER_RELOAD_MS = 60_000;
const MARK = "tandem-reloaded-";

/**
 * Reloads a crashed page, unless that has just been tried. The time is kept in the window's name, which lasts through
 * a reload and its redirects, also in a frame that has no storage.
 */
export function reloadOnce(): void {
  const reloadedAt = Number(window.name.split(MARK)[1] ?? 0);
  if (Date.now() - reloadedAt < CALM_AFTER_RELOAD_MS) return;
  window.name = MARK + Date.now();
  location.reload();
}
