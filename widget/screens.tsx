import type { ReactNode } from "react";
import { ModeScreens } from "./mode-screens";
import { EndedScreen } from "./outcome/ended-screen";
import { Processing } from "./outcome/processing";
import { ThreeDSecure } from "./outcome/three-d-secure";
import { useCheckout } from "./session/checkout-context";
import { IdleWarning } from "./session/idle-warning";

function OpenScreens(): ReactNode {
  const { view } = useCheckout();
  const isWaiting = view.step === "PROCESSING" || view.step === "AUTHENTICATE";
  // A form stays in the page, hidden, while its payment is decided, so that a decline comes back to what was typed.
  return (
    <>
      <div hidden={isWaiting}>
        <ModeScreens />
      </div>
      {view.step === "PROCESSING" ? <Processing /> : <IdleWarning />}
      {view.step === "AUTHENTICATE" && <ThreeDSecure />}
    </>
  );
}

/** Shows whichever screen the session's state calls for, so that a reload or a second tab lands in the same place. */
export function Screens(): ReactNode {
  const { view } = useCheckout();
  return <div className="min-w-0">{view.step === "ENDED" ? <EndedScreen /> : <OpenScreens />}</div>;
}
