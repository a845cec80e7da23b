import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { OutsideEditsGuard } from "@/components/ui/outside-edits/guard";
import { LANGUAGE_HEADER } from "@/server/pages/page-headers";
import "./globals.css";

export const metadata: Metadata = { title: { default: "Tandem", template: "%s · Tandem" } };

// Reading a header also makes every page dynamic, which a nonce per reply needs.
export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const language = (await headers()).get(LANGUAGE_HEADER) ?? "en";
  return (
    <html lang={language}>
      <body>
        {children}
        <OutsideEditsGuard />
      </body>
    </html>
  );
}
