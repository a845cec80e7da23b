import type { Metadata } from "next";
import { headers } from "next/headers";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { ReceiptPage } from "@/components/receipt/receipt-page";
import { appContext } from "@/server/app-context";
import { openReceipt } from "@/server/checkout/receipts/open";
import { LANGUAGE_HEADER } from "@/server/pages/page-headers";
import { pickLanguage } from "@/server/platform/language";

interface Props {
  params: Promise<{ token: string }>;
}

const load = cache(async (token: string) =>
  openReceipt(appContext(), token, pickLanguage((await headers()).get(LANGUAGE_HEADER))),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const receipt = await load((await params).token);
  return {
    robots: { index: false },
    ...(receipt && { title: { absolute: `${receipt.title} · ${receipt.merchant}` } }),
  };
}

export default async function Page({ params }: Props): Promise<ReactNode> {
  const { token } = await params;
  return <ReceiptPage receipt={(await load(token)) ?? notFound()} path={`/receipts/${token}`} />;
}
