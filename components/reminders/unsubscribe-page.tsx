import type { ReactNode } from "react";
import type { Subscription } from "@/server/bills/reminders/unsubscribe";
import type { Language } from "@/server/platform/language";
import { BaseInput, NativeForm } from "../ui/base-controls";
import { Button } from "../ui/button";
import { CheckIcon } from "../ui/icons";
import { MessagePage } from "../ui/message-page";

export const UNSUBSCRIBE_TEXTS = {
  en: {
    title: "E-mails about bills",
    ask: (sender: string) => `Stop e-mails about bills from ${sender}?`,
    done: (sender: string) => `${sender} will no longer e-mail you about bills`,
    stillOwed: "This does not change what you owe. The links that you have keep working, and receipts still arrive.",
    stop: "Stop these e-mails",
    resume: "Get them again",
    unknown: "This link does not work",
    useAnother: "Use the link in your latest e-mail, or ask the sender to stop writing to you.",
  },
  es: {
    title: "Correos sobre facturas",
    ask: (sender: string) => `¿Dejar de recibir correos sobre facturas de ${sender}?`,
    done: (sender: string) => `${sender} ya no le enviará correos sobre facturas`,
    stillOwed: "Esto no cambia lo que debe. Los enlaces que tiene siguen funcionando y seguirá recibiendo sus recibos.",
    stop: "Dejar de recibirlos",
    resume: "Volver a recibirlos",
    unknown: "Este enlace no funciona",
    useAnother: "Use el enlace de su correo más reciente o pida al remitente que deje de escribirle.",
  },
};

interface UnsubscribeProps {
  token: string;
  subscription: Subscription | null;
  language: Language;
}

export function UnsubscribePage({ token, subscription, language }: UnsubscribeProps): ReactNode {
  const t = UNSUBSCRIBE_TEXTS[language];
  if (!subscription) return <MessagePage title={t.unknown}>{t.useAnother}</MessagePage>;
  const { sender, isStopped } = subscription;
  const action = (
    <NativeForm action={`/api/unsubscribe/${token}?lang=${language}`}>
      <BaseInput type="hidden" name="reminders" value={isStopped ? "resume" : "stop"} />
      <Button type="submit" size="lg" variant={isStopped ? "secondary" : "primary"}>
        {isStopped ? t.resume : t.stop}
      </Button>
    </NativeForm>
  );
  const title = <span className="wrap-anywhere">{isStopped ? t.done(sender) : t.ask(sender)}</span>;
  return (
    <MessagePage title={title} icon={isStopped && <CheckIcon />} tone="success" action={action}>
      {t.stillOwed}
    </MessagePage>
  );
}
