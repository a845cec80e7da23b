import type { Exports } from "./package-exports";

/** Types with these names are filled in by the caller. */
const INPUT_TYPE = /^\S+ \w*(Callbacks|Options|Props|Request)[.=]/;

/** An argument is the caller's to give, and the argument of a callback that the caller gave is ours again. */
function isInput(name: string) {
  const turns = name.split("(").length - 1 + Number(INPUT_TYPE.test(name));
  return turns % 2 === 1;
}

const parentOf = (name: string) => name.replace(/(\.[^.()]+|\(\d+\))$/, "");

/** What the released package offered and the current one does not. Empty if it has only gained. */
export function exportChanges(released: Exports, current: Exports): string[] {
  const lost = Object.entries(released).flatMap(([name, was]) => {
    if (!current[name]) return `${name}: is gone`;
    if (was === "value" && current[name] === "type") return `${name}: is now only a type`;
    return was === "required" && current[name] === "optional" && !isInput(name) ? `${name}: may now be absent` : [];
  });
  const demanded = Object.keys(current).filter(
    (name) =>
      current[name] === "required" && released[name] !== "required" && isInput(name) && released[parentOf(name)],
  );
  return [...lost, ...demanded.map((name) => `${name}: is now required`)];
}
