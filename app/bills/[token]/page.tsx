import type { Metadata } from "next";
import { headers } from "next/headers";
import { cache, type ReactNode } from "react";
import { BillPage } from "@/components/bill/bill-page";
import { EndedLink } from "@/components/bill/ended-link";
import { appContext } from "@/server/app-context";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import { billerOf, billPageView } from "@/server/bills/patient/view";
import { billPath, visitOf, voidedBy } from "@/server/bills/patient/visit";
import { discreetNameOf } from "@/server/core/merchants/discreet-name";
import { LANGUAGE_HEADER } from "@/server/pages/page-headers";
import { pickLanguage } from "@/server/platform/language";

interface Props {
  params: Promise<{ token: string }>;
  searchParams: Promise<{ notice?: string; details?: string }>;
}

const load = cache(async (token: string) => {
  const given = await headers();
  const visit = await visitOf(appContext(), token, given);
  const voider = visit ? null : await voidedBy(appContext(), token);
  return { given, visit, voider, language: pickLanguage(given.get(LANGUAGE_HEADER)) };
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { visit, voider, language } = await load((await params).token);
  const t = BILL_TEXTS[language];
  // The title is what a link's preview and a browser's history show.
  const title = visit ? t.billFrom(discreetNameOf(visit.merchant)) : voider ? t.voidHeading : t.unknownHeading;
  // Safari would turn a bill's number into a phone link, and React would then draw the page again.
  return { title: { absolute: title }, robots: { index: false }, formatDetection: { telephone: false } };
}

/** proxy.ts gives an ended link its 404, so that the server draws that page too. */
export default async function Page({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ token }, { notice, details }] = await Promise.all([params, searchParams]);
  const { given, visit, voider, language } = await load(token);
  if (!visit)
    return <EndedLink language={language} path={billPath(token)} voidedBy={voider && billerOf(appContext(), voider)} />;
  const view = await billPageView(appContext(), visit, given, language);
  return <BillPage view={view} notice={notice} skipsBirthDate={details === "no"} />;
}
