import { randomBytes } from "node:crypto";
import type { SandboxOptions } from "../options";
import type { Behaviour } from "./behaviour";
import { callGateway } from "./call-gateway";
import type { Inbox } from "./inbox";

const MAX_TEXTS = 1000;
const VALIDITY_EXPIRED = 30_036;

/** +1 500 555 3003 to 3008 are accepted, and then undelivered with the codes 30003 to 30008. */
const UNDELIVERED_TO = /^\+1500555300([3-8])$/;
/** Its carrier takes each text, never delivers it and never says so, so the text stays "sent". */
const UNREPORTED_TO = "+15005553000";

export interface NewText {
  to: string;
  from: string;
  body: string;
  serviceSid: string | null;
  validitySeconds: number;
  callbackUrl: string | null;
}

/** Twilio's Message resource. */
export interface Text {
  sid: string;
  to: string;
  from: string;
  status: string;
  error_code: number | null;
  [field: string]: unknown;
}

/** The texts that Twilio has accepted, and what then becomes of them. */
export class Texts {
  readonly newestFirst: Text[] = [];
  /** The numbers that have replied STOP. */
  readonly stopped = new Set<string>();

  constructor(
    private readonly options: SandboxOptions,
    private readonly behaviour: Behaviour,
    private readonly inbox: Inbox,
  ) {}

  /** Gives the text as it is when accepted, which says nothing of its fate. */
  accept(given: NewText): Text {
    const { to, from, body, serviceSid, callbackUrl } = given;
    const sid = `SM${randomBytes(16).toString("hex")}`;
    const now = new Date().toUTCString().replace("GMT", "+0000");
    const accepted = {
      to,
      from,
      body,
      sid,
      account_sid: this.options.twilioAccountSid,
      messaging_service_sid: serviceSid,
      api_version: "2010-04-01",
      direction: "outbound-api",
      status: serviceSid ? "accepted" : "queued",
      date_created: now,
      date_updated: now,
      date_sent: null,
      error_code: null,
      error_message: null,
      uri: `/2010-04-01/Accounts/${this.options.twilioAccountSid}/Messages/${sid}.json`,
    };
    const error = this.errorOf(given);
    const withoutError = to === UNREPORTED_TO ? "sent" : "delivered";
    const status = error === null ? withoutError : error === VALIDITY_EXPIRED ? "failed" : "undelivered";
    const text = { ...accepted, status, error_code: error, date_sent: now };
    this.newestFirst.unshift(text);
    this.newestFirst.splice(MAX_TEXTS);
    if (status === "delivered") this.inbox.add({ channel: "TEXT", from, to, subject: null, text: body });
    if (callbackUrl && this.behaviour.textCallbacks) void this.callBack(callbackUrl, text);
    return accepted;
  }

  private errorOf({ to, validitySeconds }: NewText): number | null {
    if (this.behaviour.textQueueSeconds > validitySeconds) return VALIDITY_EXPIRED;
    const digit = UNDELIVERED_TO.exec(to)?.[1];
    return this.behaviour.textError ?? (digit ? 30_000 + Number(digit) : null);
  }

  /** Twilio promises no order, so "sent" comes after the final status. */
  private async callBack(url: string, text: Text): Promise<void> {
    const about = { MessageSid: text.sid, From: text.from, To: text.to };
    const final = { MessageStatus: text.status, ...(text.error_code && { ErrorCode: String(text.error_code) }) };
    for (const news of [final, { MessageStatus: "sent" }]) await callGateway(this.options, url, { ...about, ...news });
  }
}
