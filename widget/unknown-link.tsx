"use client";

import { type ReactNode, useEffect } from "react";
import { SearchIcon } from "@/components/ui/icons";
import { MessagePage } from "@/components/ui/message-page";
import { EmptyState } from "@/components/ui/states";
import type { Embedding } from "./embed/host-link";
import { useHost } from "./session/use-host";

export function UnknownLink({
  title,
  text,
  embedding,
}: {
  title: string;
  text: string;
  embedding: Embedding | null;
}): ReactNode {
  const host = useHost(embedding);
  useEffect(
    () => host.current?.error({ code: "SESSION_NOT_FOUND", message: "There is no such checkout session." }),
    [host],
  );
  const message = { icon: <SearchIcon />, title, children: text };
  if (!embedding) return <MessagePage {...message} />;
  return (
    <main className="p-4">
      <EmptyState heading="h1" {...message} />
    </main>
  );
}
