import type { ReactNode } from "react";
import { FrontDoor } from "@/components/demo/front-door";
import { Welcome } from "@/components/demo/welcome";
import { demoStore } from "@/server/demo/store";

export default async function Page({ searchParams }: { searchParams: Promise<{ bill?: string }> }): Promise<ReactNode> {
  // Reading the request first keeps the choice out of the build, which serves both modes.
  const { bill } = await searchParams;
  return demoStore() ? <Welcome billFault={bill} /> : <FrontDoor />;
}
