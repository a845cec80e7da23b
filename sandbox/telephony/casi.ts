import type { IncomingMessage } from "node:http";
import type { Handler } from "../http/handler";
import { sendJson, sendText } from "../http/reply";
import type { PhoneLines } from "./phone-lines";
import type { CasiReply, Endpoint, Line } from "./line";
import { FRAME_PATH, hasEnded } from "./views";

const NO_CONTEXT: CasiReply = { status: 500, body: { detail: "Failed to retrieve context data" } };
const IN_TRANSITION: CasiReply = { status: 500, body: { detail: "Failed to make Semafone inspect URL call" } };
const NO_SESSION = { error: "Invalid MSID or session not found." };
const NO_LOCATION = "Location is empty in context";
const REMOVED = { message: "Semafone endpoint removed successfully and SemafoneCr updated to '0'." };

export const GATEWAY_TIMEOUT: CasiReply = {
  status: 504,
  body: { detail: "Gateway Timeout. The upstream service did not respond in time." },
};

function insert(line: Line, host: string): CasiReply {
  if (line.state === "TRANSFERRING") return IN_TRANSITION;
  // The address comes without a scheme.
  return { status: 200, body: { sycurioURL: `${host}${FRAME_PATH}`, sycurioCR: line.insert() } };
}

function inspect(line: Line): CasiReply {
  const { state } = line;
  if (state === "RINGING" || state === "TRANSFERRING") return IN_TRANSITION;
  if (state === "CONFIRMED") return { status: 200, body: state };
  if (!line.located) return { status: 400, body: { detail: NO_LOCATION } };
  return line.quirks.connectedAfterRemove ? { status: 200, body: state } : IN_TRANSITION;
}

function remove(line: Line): CasiReply {
  if (!line.located) return { status: 400, body: { error: NO_LOCATION } };
  line.remove();
  return { status: line.quirks.removeStatus, body: REMOVED };
}

function answer(line: Line, endpoint: Endpoint, host: string): CasiReply {
  line.requests[endpoint] += 1;
  const next = line.scripted.findIndex((reply) => reply.endpoint === endpoint);
  const [scripted] = next < 0 ? [] : line.scripted.splice(next, 1);
  if (scripted) return scripted;
  if (!line.quirks.known) return NO_CONTEXT;
  const { state } = line;
  // A call is in these two states only before it reaches an agent, so the service never reports them.
  if (state === "EARLY" || state === "QUEUED") return { status: 404, body: NO_SESSION };
  if (hasEnded(state)) return { status: 400, body: state };
  return { insert, inspect, remove }[endpoint](line, host);
}

function refuse(request: IncomingMessage, msid: string, token: string): CasiReply | null {
  const environment = request.headers["x-upstream-env"];
  if (request.method !== "GET") return { status: 405, body: { error: "Only GET is allowed." } };
  if (request.headers.authorization !== `Bearer ${token}`) return { status: 401, body: { error: "Invalid token." } };
  if (environment && !/^(dev|stage|test|prod)$/.test(String(environment)))
    return { status: 400, body: { error: "Unknown X-Upstream-Env." } };
  return msid === "" ? { status: 400, body: NO_SESSION } : null;
}

/** The three endpoints of the Communications API for Sycurio Integrations. */
export function serveCasi(lines: PhoneLines, token: string): Handler {
  return async (request, response, url) => {
    const endpoint = /^\/casi\/(insert|inspect|remove)$/.exec(url.pathname)?.[1] as Endpoint | undefined;
    if (!endpoint) return false;
    const msid = url.searchParams.get("msid") ?? "";
    const refusal = refuse(request, msid, token);
    if (!refusal && endpoint === "insert") lines.latestAgent = msid;
    const { status, body } = refusal ?? answer(lines.lineOf(msid), endpoint, url.host);
    if (typeof body === "string") sendText(response, status, "text/plain", body);
    else sendJson(response, status, body);
    return true;
  };
}
