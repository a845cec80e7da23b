import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { SearchIcon } from "@/components/ui/icons";
import { MessagePage } from "@/components/ui/message-page";

export const metadata: Metadata = { title: "Page not found" };

export default function NotFound(): ReactNode {
  return (
    <MessagePage
      icon={<SearchIcon />}
      title="Page not found"
      action={<ButtonLink href="/">Go to the start</ButtonLink>}
    >
      There is nothing at this address. Check it for a typing mistake.
    </MessagePage>
  );
}
