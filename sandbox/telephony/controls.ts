import { z } from "zod";
import { readValidJson } from "../http/body";
import { type Handler, HttpError } from "../http/handler";
import { sendJson } from "../http/reply";
import { GATEWAY_TIMEOUT } from "./casi";
import type { PhoneLines } from "./phone-lines";
import type { Line } from "./line";
import { CALL_STATES } from "./views";

const scriptedReply = z.strictObject({
  endpoint: z.enum(["insert", "inspect", "remove"]),
  status: z.int().min(200).max(599).default(GATEWAY_TIMEOUT.status),
  body: z.union([z.string(), z.looseObject({})]).optional(),
  times: z.int().min(1).max(10_000).default(1),
});

const lineControl = z.strictObject({
  state: z.enum(CALL_STATES).optional(),
  ringMs: z.int().min(0).optional(),
  removeStatus: z.literal([200, 500]).optional(),
  connectedAfterRemove: z.boolean().optional(),
  known: z.boolean().optional(),
  replies: z.array(scriptedReply).max(20).optional(),
});

function control(line: Line, { state, replies, ...quirks }: z.output<typeof lineControl>): void {
  if (state === "QUEUED" && line.state !== "EARLY") throw new HttpError(409, "Only an EARLY call can become QUEUED.");
  Object.assign(line.quirks, quirks);
  if (state) line.enter(state);
  if (!replies) return;
  line.scripted = replies.flatMap(({ times, body = GATEWAY_TIMEOUT.body, ...reply }) =>
    Array.from({ length: times }, () => ({ ...reply, body })),
  );
}

/** `/_sandbox/calls?msid=`: GET reads an agent's line; POST sets its state, its quirks and its next replies. */
export function serveCallControls(lines: PhoneLines): Handler {
  return async (request, response, url) => {
    if (url.pathname !== "/_sandbox/calls") return false;
    const msid = url.searchParams.get("msid");
    if (!msid) throw new HttpError(400, "Name the agent with ?msid=.");
    const line = lines.lineOf(msid);
    if (request.method === "POST") control(line, await readValidJson(request, lineControl));
    sendJson(response, 200, { state: line.state, secured: line.secured !== null, requests: line.requests });
    return true;
  };
}
