import { type ReactNode, useEffect, useState } from "react";
import { TextField } from "@/components/ui/field";
import { formatMoney } from "@/components/ui/money";
import type { DebitAuthorization } from "@/server/checkout/debit-consent/authorization";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { Form, MainButton } from "../shell/form";
import { Row } from "../shell/row";
import { Screen } from "../shell/screen";

interface Props {
  authorization: DebitAuthorization;
  onAgree: (callerPhone?: string) => unknown;
  onBack: () => void;
}

/** The reader's library is large and only agents need it, so it loads on demand. If it cannot, the server still checks. */
function isPhoneNumber(typed: string): Promise<boolean> {
  return import("@/server/platform/phone-number").then(
    ({ readPhoneNumber }) => readPhoneNumber(typed) !== null,
    () => true,
  );
}

/** Shows a bank debit's authorization exactly as it is stored as the consent. An agent reads it aloud. */
export function DebitReview({ authorization, onAgree, onBack }: Props): ReactNode {
  const t = useText();
  const { agent, agentTools } = useCheckout().view;
  const { text, merchantText, date, payer, bankName, last4 } = authorization;
  const amount = authorization.amount === null ? null : formatMoney(authorization.amount);
  const [phone, setPhone] = useState(agentTools?.callerPhone ?? "");
  const [refusedPhone, setRefusedPhone] = useState<string | null>(null);
  // Loads the reader while the agent reads aloud, so that the press does not wait for it.
  const hasAgent = agent !== null;
  useEffect(() => void (hasAgent && isPhoneNumber("")), [hasAgent]);
  async function agree(): Promise<unknown> {
    if (!agent) return onAgree();
    return (await isPhoneNumber(phone)) ? onAgree(phone.trim()) : setRefusedPhone(phone);
  }
  const action = amount
    ? t(agent ? "callerAgreesPay" : "debitAgree", { amount })
    : t(agent ? "callerAgreesSave" : "debitAgreeSave");
  return (
    <Screen
      title={t(amount ? "debitHeading" : "debitSaveHeading")}
      intro={agent ? t("readAloud") : undefined}
      onBack={onBack}
    >
      <Form onSubmit={agree}>
        <div className="overflow-hidden rounded-card border border-line">
          <dl className="space-y-2 p-4">
            {amount && (
              <Row label={t("debitAmount")} look="strong">
                {amount}
              </Row>
            )}
            <Row label={t("date")}>{date}</Row>
            <Row label={t("debitAccount")}>{t("endingIn", { name: bankName ?? t("bankAccount"), last4 })}</Row>
            {payer && <Row label={t("debitPayer")}>{payer}</Row>}
          </dl>
          {merchantText && <p className="border-t border-line bg-canvas p-4 whitespace-pre-line">{merchantText}</p>}
          <p data-script className="border-t border-line bg-canvas p-4">
            {text}
          </p>
        </div>
        {agent && (
          <TextField
            label={t("callerPhone")}
            type="tel"
            size="lg"
            autoComplete="off"
            value={phone}
            onChange={(event) => setPhone(event.target.value)}
            error={phone === refusedPhone ? t("callerPhoneMalformed") : null}
          />
        )}
        <MainButton>{action}</MainButton>
      </Form>
    </Screen>
  );
}
