"use client";

import { type ReactNode, useState } from "react";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { Language } from "@/server/platform/language";
import type { Theme } from "../appearance/theme";
import type { Embedding } from "../embed/host-link";
import { TextProvider } from "../messages/text";
import type { Messages } from "../messages/translate";
import { createApi } from "./api";
import { CheckoutContext } from "./checkout-context";
import { ScreenRecovery } from "./screen-recovery";
import { useHost } from "./use-host";
import { useHostReports } from "./use-host-reports";
import { useLinkOpened } from "./use-link-opened";
import { useLiveSession } from "./use-live-session";
import { usePolling } from "./use-polling";

/** What the server hands to the browser with the first screen. */
export interface CheckoutProps {
  sessionId: string;
  view: CheckoutView;
  language: Language;
  messages: Messages;
  theme: Theme;
  embedding: Embedding | null;
}

/** Holds one checkout session for the screens inside it. For another session, give it another `key`. */
export function CheckoutProvider(props: CheckoutProps & { children: ReactNode }): ReactNode {
  const { sessionId, language, messages, theme, embedding, children } = props;
  const [api] = useState(() => createApi(sessionId));
  const session = useLiveSession(api, props.view);
  const host = useHost(embedding);
  usePolling(session);
  useLinkOpened(api, session);
  useHostReports(host, sessionId, session);
  return (
    <CheckoutContext value={{ ...session, sessionId, api, language, theme, embedding, host }}>
      <TextProvider messages={messages}>
        <ScreenRecovery>{children}</ScreenRecovery>
      </TextProvider>
    </CheckoutContext>
  );
}
