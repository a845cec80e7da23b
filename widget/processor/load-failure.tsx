import type { ReactNode, Ref } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { useText } from "../messages/text";

export function LoadFailure({ ref, onRetry }: { ref?: Ref<HTMLDivElement>; onRetry: () => void }): ReactNode {
  const t = useText();
  return (
    <Alert ref={ref} tone="danger" title={t("fieldsFailed")}>
      <p>{t("fieldsFailedText")}</p>
      <Button variant="secondary" className="mt-2" onClick={onRetry}>
        {t("tryAgain")}
      </Button>
    </Alert>
  );
}
