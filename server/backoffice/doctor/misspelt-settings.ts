import { SETTING_NAMES } from "@/server/platform/settings";
import { type Verdict, warn } from "./verdict";

const lettersOf = (name: string): string => name.toUpperCase().replaceAll("_", "");

/** Equal, or one letter added, dropped or changed, or two neighbours swapped. */
function isNear(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at += 1;
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeAfter(2, 2);
  return isSwap || agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
}

/** An optional setting under a wrong name is no error at the start: its feature is just off, or has its default. */
export function misspeltSettings(env: Record<string, string | undefined>): Verdict[] {
  const unset = SETTING_NAMES.filter((name) => !env[name]);
  const unknown = Object.keys(env).filter((name) => env[name] && !SETTING_NAMES.includes(name));
  return unknown.flatMap((name) => {
    const meant = unset.find((known) => isNear(lettersOf(name), lettersOf(known)));
    return meant ? warn(`${name} is not a setting, so it has no effect.`, `Rename it, if you meant ${meant}.`) : [];
  });
}
