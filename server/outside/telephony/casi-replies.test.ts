import { expect, it } from "vitest";
import { isRetriable, readCasiReply } from "./casi-replies";

const shapes = (message: string) => [
  message,
  `${message}\n`,
  JSON.stringify(message),
  JSON.stringify({ detail: message }),
  JSON.stringify({ error: message }),
];

it.each([
  [200, "CONFIRMED", "confirmed", false],
  [200, "CONNECTED", "connected", false],
  [500, "Failed to make Semafone inspect URL call", "transitional", true],
  [504, "Gateway Timeout. The upstream service did not respond in time.", "timeout", true],
  [400, "DISCONNECTED", "ended", false],
  [400, "ABANDONED", "ended", false],
  [400, "DECLINED", "ended", false],
  [500, "Failed to retrieve context data", "noRecord", false],
  [400, "Location is empty in context", "notInserted", false],
  [404, "Invalid MSID or session not found.", "noSession", false],
  [401, "Invalid token.", "unauthorized", false],
  [403, "Location is empty in context", "unauthorized", false],
  [429, "Slow down", "failed", true],
  [400, "Failed to make Semafone inspect URL call", "refused", false],
  [502, "<html>Bad gateway</html>", "failed", true],
  [200, "", "failed", true],
])("reads an inspect's %i %s as %s, as text or JSON", (status, message, kind, retriable) => {
  for (const body of shapes(message)) {
    const reply = readCasiReply("inspect", status, body);
    expect([reply.kind, isRetriable(reply)], body).toEqual([kind, retriable]);
  }
});

it.each(["null", "[]", "{}", '{"sycurioURL":"host/"}', '{"sycurioURL":1,"sycurioCR":2}'])(
  "does not take %s for an insert",
  (body) => {
    expect(readCasiReply("insert", 200, body)).toEqual({ kind: "failed" });
  },
);
