import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import PostalMime from "postal-mime";
import { SMTPServer, type SMTPServerDataStream, type SMTPServerSession } from "smtp-server";
import type { Behaviour } from "./behaviour";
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
  const { from, subject = "", text = "", headers } = await PostalMime.parse(raw);
  const header = (name: string): string => headers.find(({ key }) => key === name)?.value ?? "";
  const isOneClick = header("list-unsubscribe-post") === "List-Unsubscribe=One-Click";
  const unsubscribeUrl = isOneClick ? /<(http[^>]+)>/.exec(header("list-unsubscribe"))?.[1] : undefined;
  const sender = from?.name ? `${from.name} <${from.address}>` : (from?.address ?? "");
  for (const { address } of envelope.rcptTo)
    inbox.add({ channel: "EMAIL", from: sender, to: address, subject, text: text.trimEnd(), unsubscribeUrl });
}

/** Takes mail for any address, on loopback, and delivers it to the inbox. */
export async function listenForMail(
  port: number,
  inbox: Inbox,
  behaviour: Behaviour,
): Promise<{ url: string; close(): Promise<void> }> {
  function hangUp(session: SMTPServerSession): void {
    for (const connection of server.connections) if (connection.id === session.id) connection.close();
  }
  const server: SMTPServer = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    size: MAX_MESSAGE_BYTES,
    closeTimeout: 100,
    socketTimeout: 11 * 60_000,
    // A careless server takes a password in clear, so that it is for the client to insist on TLS.
    allowInsecureAuth: true,
    authOptional: true,
    onConnect(_session, done) {
      const { mailLogin, mailStartTls } = behaviour;
      server.options.disabledCommands = [...(mailLogin ? [] : ["AUTH"]), ...(mailStartTls ? [] : ["STARTTLS"])];
      done();
    },
    onAuth({ username, password }, _session, done) {
      const isRight = username === behaviour.mailLogin?.user && password === behaviour.mailLogin?.password;
      done(isRight ? null : refusal(535, "5.7.8 Authentication credentials invalid"), { user: username });
    },
    onMailFrom: (_from, { user }, done) =>
      done(behaviour.mailLogin && !user ? refusal(530, "5.7.0 Authentication required") : null),
    onRcptTo({ address }, session, done) {
      if (behaviour.mailDropsAt === "recipient") hangUp(session);
      else done(behaviour.mailRelays ? refusalOf(address) : refusal(554, `5.7.1 <${address}>: Relay access denied`));
    },
    onData(stream, session, done) {
      const { mailDropsAt, mailAnswerMs } = behaviour;
      const isSilent =
        mailDropsAt === "message" || session.envelope.rcptTo.some(({ address }) => /^silent[@+]/i.test(address));
      void receive(stream, session, inbox)
        .then(() => sleep(mailAnswerMs, undefined, { ref: false }))
        .then(() => (isSilent ? hangUp(session) : done()), done);
    },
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
