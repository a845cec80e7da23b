import { isPayingMode } from "@/server/checkout/sessions/modes";
import type { Metadata } from "next";
import { headers } from "next/headers";
import { cache, type ReactNode } from "react";
import { TestCardStrip } from "@/components/demo/test-card-strip";
import { isDemoOrder } from "@/server/demo/store";
import { appContext } from "@/server/app-context";
import { pickLanguage } from "@/server/platform/language";
import { LANGUAGE_HEADER, NONCE_HEADER } from "@/server/pages/page-headers";
import { themeRules } from "@/widget/appearance/theme";
import { Checkout } from "@/widget/checkout";
import { loadCheckoutProps } from "@/widget/checkout-props";
import { readEmbedding } from "@/widget/embed/host-link";
import { MESSAGES } from "@/widget/messages/catalogue";
import { translator } from "@/widget/messages/translate";
import { UnknownLink } from "@/widget/unknown-link";

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

const ANY_ORIGIN = ["http://*:*", "https://*:*"];

const load = cache(async (id: string) => {
  const language = pickLanguage((await headers()).get(LANGUAGE_HEADER));
  return { t: translator(MESSAGES[language]), checkout: await loadCheckoutProps(appContext(), id, language) };
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { t, checkout } = await load((await params).id);
  const view = checkout?.view;
  const title = view
    ? t(view.modes.some(isPayingMode) ? "titlePay" : "titleWallet", { merchant: view.merchant.name })
    : t("unknownHeading");
  return { title: { absolute: title } };
}

export default async function CheckoutPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { t, checkout } = await load((await params).id);
  const embedding = readEmbedding(await searchParams, checkout?.view.merchant.embedOrigins ?? ANY_ORIGIN);
  if (!checkout) return <UnknownLink title={t("unknownHeading")} text={t("unknownText")} embedding={embedding} />;
  return (
    <>
      <style nonce={(await headers()).get(NONCE_HEADER) ?? undefined}>{themeRules(checkout.theme)}</style>
      {!embedding && isDemoOrder(checkout.view.bill?.merchantTransactionId) && (
        <TestCardStrip language={checkout.language} />
      )}
      <Checkout {...checkout} embedding={embedding} />
    </>
  );
}
