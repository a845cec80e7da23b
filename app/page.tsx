import type { ReactNode } from "react";
import { ProductionHome } from "@/components/demo/production-home";
import { SandboxHome } from "@/components/demo/sandbox-home";
import { demoStore } from "@/server/demo/store";

export default async function Page({ searchParams }: { searchParams: Promise<{ bill?: string }> }): Promise<ReactNode> {
  // One build serves sandbox and production. Reading the request first stops Next from choosing at build time.
  const { bill } = await searchParams;
  return demoStore() ? <SandboxHome billError={bill} /> : <ProductionHome />;
}
