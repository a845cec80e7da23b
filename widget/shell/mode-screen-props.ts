import type { ReactNode } from "react";
import type { SetupView } from "@/server/core/wallet/view";

/** What `widget/mode-screens.tsx` gives to the screen of each mode. */
export interface ModeScreenProps {
  /** Absent on the session's first screen. */
  onBack?: () => void;
  onAdd: () => void;
  /** Buttons that lead to the session's other modes. */
  otherModes: ReactNode;
  /** A try at saving a method that failed, and that the shopper has not left behind. */
  failedSetup: SetupView | null;
}
