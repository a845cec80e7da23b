import type { Handler } from "../http/handler";
import { sendScriptedPage } from "../http/page";
import { sendJson } from "../http/reply";
import type { SandboxOptions } from "../options";
import { serveBehaviour, usualBehaviour } from "./behaviour";
import { Inbox, INBOX_PATH } from "./inbox";
import { serveReplies } from "./replies";
import { listenForMail } from "./smtp";
import { Texts } from "./texts";
import { serveTwilio } from "./twilio";

const SHOWN_ON_PAGE = 50;

interface Messages {
  handlers: Handler[];
  smtpUrl: string;
  close(): Promise<void>;
}

function serveInbox({ messages }: Inbox): Handler {
  return async (request, response, { pathname }) => {
    if (request.method !== "GET") return false;
    if (pathname === INBOX_PATH) sendScriptedPage(response, "Inbox", "inbox");
    else if (pathname === `${INBOX_PATH}/messages`) sendJson(response, 200, messages.slice(-SHOWN_ON_PAGE));
    else if (pathname === "/_sandbox/inbox")
      sendJson(
        response,
        200,
        messages.map(({ channel, to, subject, text }) => ({ channel, to, subject, text })),
      );
    else return false;
    return true;
  };
}

/** Plays the mail server and Twilio. Both deliver to one inbox. */
export async function startMessages(options: SandboxOptions): Promise<Messages> {
  const inbox = new Inbox();
  const behaviour = usualBehaviour();
  const mail = await listenForMail(options.smtpPort ?? 0, inbox, behaviour);
  const texts = new Texts(options, behaviour, inbox);
  const handlers = [
    serveTwilio(options, texts, behaviour),
    serveReplies(options, texts, inbox),
    serveInbox(inbox),
    serveBehaviour(behaviour),
  ];
  return { handlers, smtpUrl: mail.url, close: mail.close };
}
