import { type ReactNode, useEffect, useState } from "react";
import { Spinner } from "@/components/ui/spinner";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { ResultHeader } from "./result-header";

const SLOW_MS = 20_000;

export function Processing(): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), SLOW_MS);
    return () => clearTimeout(timer);
  }, []);
  const isPaying = view.payment?.status === "PENDING";
  return (
    <div className="py-8">
      <ResultHeader icon={<Spinner />} tone="info" title={t(isPaying ? "processing" : "saving")}>
        {isPaying && <p>{t("processingText")}</p>}
        <p aria-live="polite">{slow && t("processingSlow")}</p>
      </ResultHeader>
    </div>
  );
}
