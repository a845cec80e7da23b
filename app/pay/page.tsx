import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { CodePage } from "@/components/bill/code-page";
import { appContext } from "@/server/app-context";
import { typedCode } from "@/server/bills/patient/code-form";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import { LANGUAGE_HEADER } from "@/server/pages/page-headers";
import { pickLanguage } from "@/server/platform/language";

export async function generateMetadata(): Promise<Metadata> {
  return { title: BILL_TEXTS[pickLanguage((await headers()).get(LANGUAGE_HEADER))].codeHeading };
}

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ notice?: string }>;
}): Promise<ReactNode> {
  const [given, { notice }] = await Promise.all([headers(), searchParams]);
  const language = pickLanguage(given.get(LANGUAGE_HEADER));
  return <CodePage language={language} notice={notice} typed={typedCode(appContext(), given)} />;
}
