"use client";

import { type ReactNode, useEffect } from "react";
import { Button } from "@/components/ui/button";
import { WarningIcon } from "@/components/ui/icons";
import { MessagePage } from "@/components/ui/message-page";
import { reloadOnce } from "@/components/ui/reload-once";

// The error page is rendered in the browser without props from the server, so it carries both languages.
const MESSAGES = {
  en: { title: "This page didn’t load", text: "The fault is on our side. Try again in a moment.", retry: "Try again" },
  es: {
    title: "No se pudo cargar esta página",
    text: "El fallo es nuestro. Inténtelo de nuevo en un momento.",
    retry: "Intentar de nuevo",
  },
};

export interface ErrorProps {
  /** Only an error from the server has a digest. */
  error?: { digest?: string };
}

export default function ErrorPage({ error }: ErrorProps): ReactNode {
  // After a crash in the browser, the server still knows how things stand.
  useEffect(() => {
    if (!error?.digest) reloadOnce();
  }, [error]);
  const messages = globalThis.document?.documentElement.lang === "es" ? MESSAGES.es : MESSAGES.en;
  return (
    <MessagePage
      icon={<WarningIcon />}
      title={messages.title}
      action={<Button onClick={() => location.reload()}>{messages.retry}</Button>}
    >
      {messages.text}
    </MessagePage>
  );
}
