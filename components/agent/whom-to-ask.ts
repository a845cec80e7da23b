/** "Ana Ruiz or Marcus Lee". A merchant without a manager has the install's admins. */
export function whomToAsk(managers: string[]): string {
  return managers.length > 0 ? new Intl.ListFormat("en-US", { type: "disjunction" }).format(managers) : "an admin";
}
