import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { MessagePage } from "@/components/ui/message-page";

/** The home page in production, where there is no demo store. */
export function ProductionHome(): ReactNode {
  const links = (
    <>
      <ButtonLink href="/docs" variant="secondary">
        API docs
      </ButtonLink>
      <ButtonLink href="/admin" variant="secondary">
        Dashboard
      </ButtonLink>
    </>
  );
  return (
    <MessagePage title="Payment gateway" action={links}>
      <p>To pay a bill, open the link that your provider gave you.</p>
    </MessagePage>
  );
}
