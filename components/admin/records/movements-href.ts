/** The address of the movements behind a figure. */
export function movementsHref(filters: Record<string, string>): string {
  return `/admin/close/movements?${new URLSearchParams(filters)}`;
}
