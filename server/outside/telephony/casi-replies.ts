export type Operation = "insert" | "inspect" | "remove";

const ENDINGS = ["DISCONNECTED", "ABANDONED", "DECLINED"] as const;

/** What a reply of CASI means. */
export type CasiReply =
  | { kind: "inserted"; frameAddress: string; frameReference: string }
  | { kind: "confirmed" }
  /** The call is live, but the secure service is not in its path. */
  | { kind: "connected" }
  | { kind: "removed" }
  /** Ringing or being transferred. After a remove, a fault of CASI gives the same reply for "connected". */
  | { kind: "transitional" }
  | { kind: "ended"; ending: (typeof ENDINGS)[number] }
  /** A 504, or no reply at all. */
  | { kind: "timeout" }
  /** CASI has no record of the agent. */
  | { kind: "noRecord" }
  | { kind: "notInserted" }
  /** Any other 4xx. */
  | { kind: "refused" }
  /** Any other 5xx, or a reply that cannot be read. */
  | { kind: "failed" };

const IN_TRANSITION = "Failed to make Semafone inspect URL call";
const NO_RECORD = "Failed to retrieve context data";
const NOT_INSERTED = "Location is empty in context";

/** A body is plain text, a JSON string, or a JSON object with `detail` or `error`. */
function readBody(body: string): { words: string; fields: Record<string, unknown> } {
  try {
    const json: unknown = JSON.parse(body);
    if (typeof json === "string") return { words: json.trim(), fields: {} };
    const fields: Record<string, unknown> = Object(json);
    const words = [fields.detail, fields.error].find((value) => typeof value === "string");
    return { words: words?.trim() ?? "", fields };
  } catch {
    return { words: body.trim(), fields: {} };
  }
}

function readSuccess(operation: Operation, body: string): CasiReply {
  const { words, fields } = readBody(body);
  const { sycurioURL: frameAddress, sycurioCR: frameReference } = fields;
  if (operation === "remove") return { kind: "removed" };
  if (operation === "insert") {
    const complete = typeof frameAddress === "string" && typeof frameReference === "string" && frameReference !== "";
    return complete ? { kind: "inserted", frameAddress, frameReference } : { kind: "failed" };
  }
  if (words === "CONFIRMED") return { kind: "confirmed" };
  if (words === "CONNECTED") return { kind: "connected" };
  return words === "RINGING" || words === "TRANSFERRING" ? { kind: "transitional" } : { kind: "failed" };
}

export function readCasiReply(operation: Operation, status: number, body: string): CasiReply {
  if (status === 200) return readSuccess(operation, body);
  if (status === 504) return { kind: "timeout" };
  const { words } = readBody(body);
  if (status === 500) {
    // A remove that worked answers 500, by design, and its words tell nothing: the inspect after it does.
    if (operation === "remove") return { kind: "removed" };
    if (words.includes(NO_RECORD)) return { kind: "noRecord" };
    if (words.includes(IN_TRANSITION)) return { kind: "transitional" };
  }
  if (status < 400 || status >= 500) return { kind: "failed" };
  const ending = ENDINGS.find((name) => words.includes(name));
  if (ending) return { kind: "ended", ending };
  return words.includes(NOT_INSERTED) ? { kind: "notInserted" } : { kind: "refused" };
}

export function isRetriable({ kind }: CasiReply): boolean {
  return kind === "timeout" || kind === "transitional";
}

/** Something is wrong with the service or its set-up, as opposed to a call taking its course. */
export function isError({ kind }: CasiReply): boolean {
  return kind === "timeout" || kind === "noRecord" || kind === "refused" || kind === "failed";
}
