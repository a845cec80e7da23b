/** The commits that people may be running, oldest first. docs/upgrading.md says how to add one. */
export const RELEASES = ["46ab468"];
