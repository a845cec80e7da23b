import { headers } from "next/headers";
import type { ReactNode } from "react";
import { MessagePage } from "@/components/ui/message-page";
import { RECEIPT_TEXTS } from "@/server/checkout/receipts/texts";
import { LANGUAGE_HEADER } from "@/server/pages/page-headers";
import { pickLanguage } from "@/server/platform/language";

export default async function UnknownReceipt(): Promise<ReactNode> {
  const t = RECEIPT_TEXTS[pickLanguage((await headers()).get(LANGUAGE_HEADER))];
  return <MessagePage title={t.unknownHeading}>{t.unknownText}</MessagePage>;
}
