import type { ReactNode } from "react";
import type { SetupView } from "@/server/core/wallet/view";

/** What `widget/mode-screens.tsx` gives to the screen of each mode. */
export interface ModeScreenProps {
  /** Absent on the session's first screen. */
  onBack?: () => void;
  onAdd: () => void;
  /** Buttons that lead to the session's other modes. */
  otherModes: ReactNode;
  /** The last try at saving a method, if it failed and the shopper has not changed screen since. */
  failedSetup: SetupView | null;
}
