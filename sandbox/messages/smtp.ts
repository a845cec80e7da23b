import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer, type SMTPServerDataStream, type SMTPServerSession } from "smtp-server";
import type { Inbox } from "./inbox";

const HOST = "127.0.0.1";
const MAX_MESSAGE_BYTES = 1024 * 1024;

const refusal = (responseCode: number, message: string): Error => Object.assign(new Error(message), { responseCode });

/** `bounce@…` is refused for good and `busy@…` for now, so that both kinds of failure can be tried. */
function refusalOf(address: string): Error | null {
  if (/^bounce[@+]/i.test(address)) return refusal(550, "5.1.1 No such mailbox");
  return /^busy[@+]/i.test(address) ? refusal(451, "4.3.0 Try again later") : null;
}

async function receive(stream: SMTPServerDataStream, { envelope }: SMTPServerSession, inbox: Inbox): Promise<void> {
  const raw = await buffer(stream);
  if (stream.sizeExceeded) throw refusal(552, "5.3.4 The message is larger than 1 MB");
  const { from, subject = "", text = "" } = await PostalMime.parse(raw);
  const sender = from?.name ? `${from.name} <${from.address}>` : (from?.address ?? "");
  for (const { address } of envelope.rcptTo)
    inbox.add({ channel: "EMAIL", from: sender, to: address, subject, text: text.trimEnd() });
}

/** Takes mail for any address, on loopback, and delivers it to the inbox. */
export async function listenForMail(port: number, inbox: Inbox): Promise<{ url: string; close(): Promise<void> }> {
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    size: MAX_MESSAGE_BYTES,
    closeTimeout: 100,
    onRcptTo: ({ address }, _session, done) => done(refusalOf(address)),
    onData: (stream, session, done) => void receive(stream, session, inbox).then(() => done(), done),
  });
  // Without an error listener, a client that drops its connection would end the process.
  server.on("error", () => undefined);
  const listener = server.listen(port, HOST);
  await once(listener, "listening");
  return {
    url: `smtp://${HOST}:${(listener.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}
