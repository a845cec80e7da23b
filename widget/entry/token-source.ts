import { type ComponentType, createContext, type Ref } from "react";
import type { TokenUse } from "../processor/elements-options";

/** Something that turns a card or account into the processor's token: its fields, or a caller's keypad. */
export interface TokenSource {
  /** Null when it isn't ready, and has shown why. A token is good for one try. */
  collect(): Promise<{ token: string } | null>;
}

export interface TokenSourceProps extends TokenUse {
  ref: Ref<TokenSource>;
}

/** Replaces the processor's fields wherever a new card is asked for. */
export const CardSourceContext = createContext<ComponentType<TokenSourceProps> | null>(null);
