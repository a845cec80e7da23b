import { randomBytes } from "node:crypto";
import { z } from "zod";
import { readValidJson } from "../http/body";
import type { Handler } from "../http/handler";
import { sendJson } from "../http/reply";
import type { SandboxOptions } from "../options";
import { callGateway } from "./call-gateway";
import { type Inbox, REPLIES_PATH } from "./inbox";
import type { Texts } from "./texts";
import { SENDER } from "./twilio-account";

/** Twilio acts only on a reply that is one of these words and nothing else. */
const STOP = /^(stop|stopall|unsubscribe|cancel|end|quit|revoke|optout)$/i;
const START = /^(start|unstop|yes)$/i;

const replySchema = z.strictObject({
  from: z.string().regex(/^\+\d{7,15}$/, "must be a number such as +16125550142"),
  body: z.string().min(1).max(1600),
});

/** A patient answers a text. Twilio blocks or frees the number, confirms that, and passes each reply on. */
export function serveReplies(options: SandboxOptions, { stopped }: Texts, inbox: Inbox): Handler {
  return async (request, response, { pathname }) => {
    if (request.method !== "POST" || ![REPLIES_PATH, "/_sandbox/replies"].includes(pathname)) return false;
    const { from, body } = await readValidJson(request, replySchema);
    const confirm = (text: string): void => inbox.add({ channel: "TEXT", from: SENDER, to: from, subject: null, text });
    if (STOP.test(body.trim()) && !stopped.has(from)) {
      stopped.add(from);
      confirm("This number will text you no more. Reply START to undo that.");
    } else if (START.test(body.trim()) && stopped.delete(from)) confirm("This number may text you again.");
    const fields = { MessageSid: `SM${randomBytes(16).toString("hex")}`, From: from, To: SENDER, Body: body };
    if (options.textRepliesUrl) await callGateway(options, options.textRepliesUrl, fields);
    sendJson(response, 200, { stopped: stopped.has(from) });
    return true;
  };
}
