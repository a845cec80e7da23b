import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { connection } from "next/server";
import type { ReactNode } from "react";
import { Storefront } from "@/components/demo/storefront";
import { demoStore } from "@/server/demo/store";

export const metadata: Metadata = { title: "Demo store" };

export default async function Page(): Promise<ReactNode> {
  await connection();
  const { baseUrl, customers, hasPartialApproval } = demoStore() ?? notFound();
  return <Storefront baseUrl={baseUrl} customers={customers} hasPartialApproval={hasPartialApproval} />;
}
