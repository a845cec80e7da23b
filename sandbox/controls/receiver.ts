import type { IncomingHttpHeaders } from "node:http";
import { readBody } from "../http/body";
import { type Handler, HttpError } from "../http/handler";
import { sendJson } from "../http/reply";
import type { Archive, Place } from "../storage/archive";
import type { Store } from "../storage/store";
import type { Table } from "../storage/table";

export interface ReceivedWebhook {
  headers: IncomingHttpHeaders;
  body: string;
}

/** Plays the merchants' servers: it accepts any webhook under `/receiver`, and keeps it as it came. */
export class Receiver {
  private readonly received: Table<{ headers: Place; body: Place }>;
  private readonly texts: Archive;

  constructor(private readonly store: Store) {
    this.received = store.table("webhooks");
    this.texts = store.archive("webhooks");
  }

  get count(): number {
    return this.received.size;
  }

  readonly handle: Handler = async (request, response, url) => {
    if (url.pathname !== "/receiver" && !url.pathname.startsWith("/receiver/")) return false;
    if (request.method !== "POST") throw new HttpError(405, "The receiver takes POST only.");
    const body = this.texts.append(await readBody(request));
    const headers = this.texts.append(JSON.stringify(request.headers));
    this.received.put(String(this.count + 1), { headers, body });
    this.store.commit();
    sendJson(response, 200, { received: true });
    return true;
  };

  /** Those whose body contains the text, oldest first. */
  find(contains: string): ReceivedWebhook[] {
    const wanted = Buffer.from(contains);
    const found: ReceivedWebhook[] = [];
    for (const webhook of this.received.values()) {
      const body = this.texts.read(webhook.body);
      if (!body.includes(wanted)) continue;
      const headers = JSON.parse(this.texts.read(webhook.headers).toString()) as IncomingHttpHeaders;
      found.push({ headers, body: body.toString() });
    }
    return found;
  }
}
