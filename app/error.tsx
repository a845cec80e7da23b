"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { WarningIcon } from "@/components/ui/icons";
import { MessagePage } from "@/components/ui/message-page";

// The error page is rendered in the browser without props from the server, so it carries both languages.
const MESSAGES = {
  en: { title: "This page didn’t load", text: "The fault is on our side. Try again in a moment.", retry: "Try again" },
  es: {
    title: "No se pudo cargar esta página",
    text: "El fallo es nuestro. Inténtelo de nuevo en un momento.",
    retry: "Intentar de nuevo",
  },
};

export default function ErrorPage(): ReactNode {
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
