import { createContext, type ReactNode, use, useMemo } from "react";
import { type Messages, type Translate, translator } from "./translate";

const MessagesContext = createContext<Messages | null>(null);

export function TextProvider({ messages, children }: { messages: Messages; children: ReactNode }): ReactNode {
  return <MessagesContext value={messages}>{children}</MessagesContext>;
}

export function useMessages(): Messages {
  const messages = use(MessagesContext);
  if (!messages) throw new Error("The checkout's screens need a TextProvider.");
  return messages;
}

export function useText(): Translate {
  const messages = useMessages();
  return useMemo(() => translator(messages), [messages]);
}
