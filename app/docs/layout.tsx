import type { ReactNode } from "react";
import { DocsFrame } from "@/components/docs/frame";
import { currentDocument } from "./document";

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return <DocsFrame document={await currentDocument()}>{children}</DocsFrame>;
}
