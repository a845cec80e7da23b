import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";

function Logo({ logo, name }: { logo: string; name: string }): ReactNode {
  const [broken, setBroken] = useState(false);
  if (logo === "initial" || broken) {
    return (
      <span
        aria-hidden
        className="grid size-8 shrink-0 place-items-center rounded-full bg-brand font-semibold text-on-brand print:hidden"
      >
        {/\p{L}|\p{N}/u.exec(name)?.[0].toUpperCase()}
      </span>
    );
  }
  // An image can fail before hydration, when `onError` is not yet attached.
  const check = (image: HTMLImageElement | null): void => {
    if (image?.complete && image.naturalWidth === 0) setBroken(true);
  };
  return <img ref={check} src={logo} alt="" onError={() => setBroken(true)} className="h-8 max-w-32 object-contain" />;
}

export function MerchantName(): ReactNode {
  const t = useText();
  const { view, theme } = useCheckout();
  return (
    <div className="flex items-center gap-2.5">
      {theme.logo && <Logo logo={theme.logo} name={view.merchant.name} />}
      <p className="flex min-w-0 flex-wrap items-center gap-x-2.5 font-semibold">
        <span className="min-w-0">{view.merchant.name}</span>
        {view.processor.publishableKey.startsWith("pk_test_") && <Badge tone="warning">{t("testMode")}</Badge>}
      </p>
    </div>
  );
}
