import { createContext, use, useCallback, useEffect, useId, useState } from "react";
import type { EntryStep } from "./frame-protocol";

/** The state of one card's phone entry. */
export type Phase = EntryStep | "idle" | "connecting" | "interrupted" | "dropped" | "keyed";

/** The key of the line in the agent's script that fits the state of phone entry. */
export type Cue = Exclude<Phase, "idle"> | "nextCard";

/** A split asks for two cards, but the agent has one line and says one thing at a time. */
interface PhoneLine {
  cue: Cue | undefined;
  /** The entry that has a live call. */
  holder: string | undefined;
  report(entry: string, phase: Phase | undefined): void;
}

export const LineContext = createContext<PhoneLine | null>(null);

function holdsLine(phase: Phase | undefined): phase is Exclude<Phase, "idle" | "dropped" | "keyed"> {
  return phase !== undefined && !["idle", "dropped", "keyed"].includes(phase);
}

function idleCue(phases: (Phase | undefined)[]): Cue | undefined {
  if (phases.includes("dropped")) return "dropped";
  if (!phases.includes("keyed")) return undefined;
  return phases.includes("idle") ? "nextCard" : "keyed";
}

export function useLine(): PhoneLine {
  const [byEntry, setByEntry] = useState<Record<string, Phase | undefined>>({});
  const report = useCallback<PhoneLine["report"]>(
    (entry, phase) => setByEntry((all) => ({ ...all, [entry]: phase })),
    [],
  );
  const phases = Object.values(byEntry);
  const holder = Object.keys(byEntry).find((entry) => holdsLine(byEntry[entry]));
  return { cue: phases.find(holdsLine) ?? idleCue(phases), holder, report };
}

/** Reports an entry's phase for as long as it is on screen. True while another entry has the line. */
export function useSharedLine(phase: Phase): boolean {
  const entry = useId();
  const { holder, report } = use(LineContext) ?? {};
  useEffect(() => {
    report?.(entry, phase);
    return () => report?.(entry, undefined);
  }, [report, entry, phase]);
  return holder !== undefined && holder !== entry;
}
