"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { WarningIcon } from "@/components/ui/icons";
import { MessagePage } from "@/components/ui/message-page";

// No server is there to pick the language, so this one page carries both.
const WORDS = {
  en: { title: "This page didn’t load", text: "The fault is on our side. Try again in a moment.", retry: "Try again" },
  es: {
    title: "No se pudo cargar esta página",
    text: "El fallo es nuestro. Inténtelo de nuevo en un momento.",
    retry: "Intentar de nuevo",
  },
};

export default function ErrorPage(): ReactNode {
  const words = globalThis.document?.documentElement.lang === "es" ? WORDS.es : WORDS.en;
  return (
    <MessagePage
      icon={<WarningIcon />}
      title={words.title}
      action={<Button onClick={() => location.reload()}>{words.retry}</Button>}
    >
      {words.text}
    </MessagePage>
  );
}
