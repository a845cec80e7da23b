import { isPayingMode } from "@/server/checkout/sessions/modes";
import type { Metadata } from "next";
import { headers } from "next/headers";
import { cache, type ReactNode } from "react";
import { TestCardStrip } from "@/components/demo/test-card-strip";
import { isDemoOrder } from "@/server/demo/store";
import { appContext } from "@/server/app-context";
import { pickLanguage } from "@/server/platform/language";
import { aliasPath, checkoutIdOf } from "@/server/pages/checkout-alias";
import { LANGUAGE_HEADER, NONCE_HEADER } from "@/server/pages/page-headers";
import { withQuery } from "@/server/staff/request";
import { HideCredential, ReopenFromHistory } from "@/widget/address-scripts";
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

const load = cache(async (segment: string) => {
  const given = await headers();
  const language = pickLanguage(given.get(LANGUAGE_HEADER));
  const id = checkoutIdOf(segment, given);
  const checkout = id === null ? null : await loadCheckoutProps(appContext(), id, language);
  return { t: translator(MESSAGES[language]), checkout, isAliasOnly: id === null };
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { t, checkout, isAliasOnly } = await load((await params).id);
  const view = checkout?.view;
  const title = view
    ? t(view.modes.some(isPayingMode) ? "titlePay" : "titleWallet", { merchant: view.merchant.name })
    : t(isAliasOnly ? "reopenHeading" : "unknownHeading");
  return { title: { absolute: title } };
}

export default async function CheckoutPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { t, checkout, isAliasOnly } = await load((await params).id);
  const nonce = (await headers()).get(NONCE_HEADER) ?? undefined;
  if (isAliasOnly)
    return (
      <>
        <ReopenFromHistory nonce={nonce} />
        <UnknownLink title={t("reopenHeading")} text={t("reopenText")} embedding={null} />
      </>
    );
  const query = await searchParams;
  const embedding = readEmbedding(query, checkout?.view.merchant.embedOrigins ?? ANY_ORIGIN);
  if (!checkout) return <UnknownLink title={t("unknownHeading")} text={t("unknownText")} embedding={embedding} />;
  // Only what the page reads is kept: a mail tracker's parameters can repeat the link.
  const address = withQuery(aliasPath(checkout.sessionId), { ...embedding, lang: query.lang && checkout.language });
  return (
    <>
      <HideCredential sessionId={checkout.sessionId} address={address} nonce={nonce} />
      <style nonce={nonce}>{themeRules(checkout.theme)}</style>
      {!embedding && isDemoOrder(checkout.view.bill?.merchantTransactionId) && (
        <TestCardStrip language={checkout.language} />
      )}
      <Checkout {...checkout} embedding={embedding} />
    </>
  );
}
