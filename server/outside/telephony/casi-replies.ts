export type Operation = "insert" | "inspect" | "remove";

const ENDINGS = ["DISCONNECTED", "ABANDONED", "DECLINED"] as const;

/** What a reply of CASI means. */
export type CasiReply =
  | { kind: "inserted"; frameAddress: string; frameReference: string }
  | { kind: "confirmed" }
  /** The call is live, but the secure service is not in its path. */
  | { kind: "connected" }
  | { kind: "removed" }
  /** A remove's 500, which CASI gives by design when it has worked, and also when it has not. */
  | { kind: "perhapsRemoved" }
  /** Ringing or being transferred. After a remove, a bug in CASI gives this reply for a connected call too. */
  | { kind: "transitional" }
  | { kind: "ended"; ending: (typeof ENDINGS)[number] }
  /** A 504, or no reply at all. */
  | { kind: "timeout" }
  /** CASI has no record of the agent. */
  | { kind: "noRecord" }
  | { kind: "notInserted" }
  /** CASI knows of no call for the agent. */
  | { kind: "noSession" }
  /** A 401 or 403, which is about Tandem's token and says nothing of the call. */
  | { kind: "unauthorized" }
  /** Any other 4xx. */
  | { kind: "refused" }
  /** Any other 5xx, a 408 or 429, or a reply that cannot be read. */
  | { kind: "failed" };

const IN_TRANSITION = "Failed to make Semafone inspect URL call";
const NO_RECORD = "Failed to retrieve context data";
const NOT_INSERTED = "Location is empty in context";
const NO_SESSION = "Invalid MSID or session not found";

/** A body is plain text, a JSON string, or a JSON object with `detail` or `error`. */
function readBody(body: string): { message: string; fields: Record<string, unknown> } {
  try {
    const json: unknown = JSON.parse(body);
    if (typeof json === "string") return { message: json.trim(), fields: {} };
    const fields: Record<string, unknown> = Object(json);
    const message = [fields.detail, fields.error].find((value) => typeof value === "string");
    return { message: message?.trim() ?? "", fields };
  } catch {
    return { message: body.trim(), fields: {} };
  }
}

function readSuccess(operation: Operation, body: string): CasiReply {
  const { message, fields } = readBody(body);
  const { sycurioURL: frameAddress, sycurioCR: frameReference } = fields;
  if (operation === "remove") return { kind: "removed" };
  if (operation === "insert") {
    const complete = typeof frameAddress === "string" && typeof frameReference === "string" && frameReference !== "";
    return complete ? { kind: "inserted", frameAddress, frameReference } : { kind: "failed" };
  }
  if (message === "CONFIRMED") return { kind: "confirmed" };
  if (message === "CONNECTED") return { kind: "connected" };
  return message === "RINGING" || message === "TRANSFERRING" ? { kind: "transitional" } : { kind: "failed" };
}

export function readCasiReply(operation: Operation, status: number, body: string): CasiReply {
  if (status === 200) return readSuccess(operation, body);
  if (status === 504) return { kind: "timeout" };
  if (status === 401 || status === 403) return { kind: "unauthorized" };
  if (status === 408 || status === 429) return { kind: "failed" };
  const { message } = readBody(body);
  if (status === 500) {
    if (operation === "remove") return { kind: "perhapsRemoved" };
    if (message.includes(NO_RECORD)) return { kind: "noRecord" };
    if (message.includes(IN_TRANSITION)) return { kind: "transitional" };
  }
  if (status < 400 || status >= 500) return { kind: "failed" };
  const ending = ENDINGS.find((name) => message.includes(name));
  if (ending) return { kind: "ended", ending };
  if (message.includes(NO_SESSION)) return { kind: "noSession" };
  return message.includes(NOT_INSERTED) ? { kind: "notInserted" } : { kind: "refused" };
}

/** CASI is away or busy, so nothing is known of the call. */
export function isOutage({ kind }: CasiReply): boolean {
  return kind === "timeout" || kind === "failed";
}

export function isRetriable(reply: CasiReply): boolean {
  return isOutage(reply) || reply.kind === "transitional";
}

/** Something is wrong with the service or its set-up, as opposed to a call taking its course. */
export function isError(reply: CasiReply): boolean {
  return isOutage(reply) || ["noRecord", "noSession", "unauthorized", "refused"].includes(reply.kind);
}
