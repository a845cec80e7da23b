import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Reference } from "@/components/docs/reference";
import { appContext } from "@/server/app-context";
import { currentDocument } from "./document";

export const metadata: Metadata = { title: "API reference" };

export default async function Page(): Promise<ReactNode> {
  const document = await currentDocument();
  return <Reference document={document} v1Sunset={appContext().settings.v1Sunset} />;
}
