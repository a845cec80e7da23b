import type { ReactNode } from "react";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { Footer } from "./footer";
import { MerchantName } from "./merchant-name";
import { MerchantNotice } from "./merchant-notice";
import { Summary } from "./summary";

const LAYOUTS = {
  /** In a frame, whose height follows ours. */
  framed: {
    page: "",
    side: "px-4 pt-5 sm:px-6",
    main: "px-4 pt-6 pb-5 sm:px-6",
    header: "mx-auto max-w-lg",
    content: "mx-auto max-w-lg",
  },
  /** The bill beside the form, or above it on a phone. */
  columns: {
    page: "lg:grid lg:min-h-dvh lg:grid-cols-2",
    side: "border-b border-line bg-canvas px-4 py-5 lg:border-r lg:border-b-0 lg:px-16 lg:py-16",
    main: "px-4 pt-6 pb-8 lg:px-16 lg:py-16",
    header: "mx-auto max-w-md lg:sticky lg:top-16 lg:mr-0 lg:max-w-sm",
    content: "mx-auto max-w-md lg:ml-0",
  },
  /** One sheet, for the wallet and for an ended checkout. */
  sheet: {
    page: "min-h-dvh sm:bg-canvas print:bg-surface",
    side: "px-4 pt-5 sm:pt-12",
    main: "px-4 pt-6 pb-8 sm:pt-5",
    header: "mx-auto max-w-lg",
    content:
      "mx-auto max-w-lg sm:*:first:rounded-card sm:*:first:border sm:*:first:border-line sm:*:first:bg-surface sm:*:first:p-8 sm:*:first:shadow-card",
  },
};

/** The page around the screens. Layouts differ only in their classes, so a change of layout loses nothing typed. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const t = useText();
  const { view, embedding } = useCheckout();
  const bill = view.step === "ENDED" ? null : view.bill;
  const name = embedding && embedding.display !== "popup" ? "framed" : bill ? "columns" : "sheet";
  const layout = LAYOUTS[name];
  return (
    <div className={layout.page}>
      <header className={layout.side}>
        <div className={layout.header}>
          <MerchantName />
          {bill && <Summary bill={bill} roomy={name === "columns"} />}
        </div>
      </header>
      <div className={`min-w-0 ${layout.main}`}>
        <div className={layout.content}>
          <main>
            {view.step !== "ENDED" && (
              <noscript>
                <p className="mb-5 rounded-card bg-warning-soft p-3.5">{t("needsScript")}</p>
              </noscript>
            )}
            {children}
            <MerchantNotice className="mt-6" />
          </main>
          <Footer />
        </div>
      </div>
    </div>
  );
}
