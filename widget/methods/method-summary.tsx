import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { BrandMark } from "@/components/ui/brand-mark";
import { RadioCard } from "@/components/ui/radio-cards";
import type { MethodView } from "@/server/core/wallet/view";
import { useText } from "../messages/text";
import { isUsable } from "../session/payment-options";
import { brandMarkOf, methodDetails, methodName } from "./describe";

const STATUS_MESSAGES = {
  EXPIRED: "methodExpired",
  VERIFICATION_PENDING: "methodUnverified",
  INVALIDATED: "methodInvalid",
} as const;

function Details({ method }: { method: MethodView }): ReactNode {
  const t = useText();
  const { status, paymentMethodDetails: flags } = method;
  const medication = flags.cardCategories?.[0]?.medications[0];
  return (
    <span className="flex flex-wrap items-center gap-x-1.5 gap-y-0.5">
      <span className="min-w-0">{methodDetails(t, method)}</span>
      {status !== "ACTIVE" && (
        <Badge tone={status === "VERIFICATION_PENDING" ? "warning" : "danger"}>{t(STATUS_MESSAGES[status])}</Badge>
      )}
      {method.needsCardholder && <Badge tone="warning">{t("methodNeedsCardholder")}</Badge>}
      {method.default && <Badge>{t("default")}</Badge>}
      {flags.healthcareCard && <Badge tone="success">{t("hsaFsa")}</Badge>}
      {flags.manufacturerCard && <Badge tone="info">{t("manufacturerCard")}</Badge>}
      {medication && <span className="min-w-0">{medication.label}</span>}
      {method.brandChanged && !method.needsCardholder && <span className="w-full">{t("brandChanged")}</span>}
    </span>
  );
}

export function MethodSummary({ method }: { method: MethodView }): ReactNode {
  const t = useText();
  return (
    <div className="flex items-center gap-3 text-left text-ink">
      <BrandMark brand={brandMarkOf(method)} />
      <div className="min-w-0 flex-1">
        <p className="font-medium">{methodName(t, method)}</p>
        <div className="text-sm text-muted">
          <Details method={method} />
        </div>
      </div>
    </div>
  );
}

interface MethodRadiosProps {
  methods: MethodView[];
  chosenId: string | undefined;
  onChoose: (id: string) => void;
}

/** Saved methods as choices of the radio group "method". */
export function MethodRadios({ methods, chosenId, onChoose }: MethodRadiosProps): ReactNode {
  const t = useText();
  return methods.map((method) => (
    <RadioCard
      key={method.id}
      name="method"
      checked={method.id === chosenId}
      disabled={!isUsable(method)}
      onChange={() => onChoose(method.id)}
      icon={<BrandMark brand={brandMarkOf(method)} />}
      label={methodName(t, method)}
      description={<Details method={method} />}
    />
  ));
}
