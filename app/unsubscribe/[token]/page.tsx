import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { UNSUBSCRIBE_TEXTS, UnsubscribePage } from "@/components/reminders/unsubscribe-page";
import { appContext } from "@/server/app-context";
import { readSubscription } from "@/server/bills/reminders/unsubscribe";
import { LANGUAGE_HEADER } from "@/server/pages/page-headers";
import { type Language, pickLanguage } from "@/server/platform/language";

const pageLanguage = async (): Promise<Language> => pickLanguage((await headers()).get(LANGUAGE_HEADER));

export async function generateMetadata(): Promise<Metadata> {
  return { robots: { index: false }, title: { absolute: UNSUBSCRIBE_TEXTS[await pageLanguage()].title } };
}

export default async function Page({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const subscription = await readSubscription(appContext(), token);
  return <UnsubscribePage token={token} subscription={subscription} language={await pageLanguage()} />;
}
