import { createContext, use, useCallback, useEffect, useId, useState } from "react";
import type { EntryStep } from "./frame-protocol";

/** Where one card's phone entry stands. */
export type Phase = EntryStep | "connecting" | "interrupted" | "dropped" | "keyed";

const holdsLine = (phase: Phase | undefined): boolean =>
  phase !== undefined && phase !== "dropped" && phase !== "keyed";

/** A split asks for two cards, but the agent has one line and says one thing at a time. */
interface Line {
  phase: Phase | undefined;
  /** The entry that has a live call. */
  holder: string | undefined;
  report(entry: string, phase: Phase | undefined): void;
}

export const LineContext = createContext<Line | null>(null);

export function useLine(): Line {
  const [phases, setPhases] = useState<Record<string, Phase | undefined>>({});
  const report = useCallback<Line["report"]>((entry, phase) => setPhases((all) => ({ ...all, [entry]: phase })), []);
  const holder = Object.keys(phases).find((entry) => holdsLine(phases[entry]));
  const resting = (["dropped", "keyed"] as const).find((phase) => Object.values(phases).includes(phase));
  return { phase: holder ? phases[holder] : resting, holder, report };
}

/** Reports an entry's phase for as long as it is on screen. True while another entry has the line. */
export function useSharedLine(phase: Phase | undefined): boolean {
  const entry = useId();
  const { holder, report } = use(LineContext) ?? {};
  useEffect(() => {
    report?.(entry, phase);
    return () => report?.(entry, undefined);
  }, [report, entry, phase]);
  return holder !== undefined && holder !== entry;
}
