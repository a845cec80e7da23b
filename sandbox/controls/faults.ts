import { z } from "zod";
import { seededRandom } from "../seeded-random";

const MAX_DELAY_MS = 600_000;
const MAX_FAULTS = 1000;

export const faultSchema = z
  .strictObject({
    method: z
      .string()
      .toUpperCase()
      .pipe(z.enum(["*", "GET", "POST", "PUT", "PATCH", "DELETE"]))
      .default("*"),
    path: z
      .string()
      .regex(/^\/[^?#\s]*$/, "must start with / and have no query, as in /v1/payment_intents/*/capture")
      .refine((path) => !path.startsWith("/_sandbox"), "the controls themselves take no faults"),
    effect: z.enum([
      "drop-request",
      "drop-response",
      "error-500",
      "error-500-stored",
      "error-500-after",
      "error-500-unconfirmed",
      "error-400",
      "error-401",
      "error-403",
      "error-429",
      "error-429-locked",
      "delay",
      "delay-response",
    ]),
    times: z.int().min(1).nullish(),
    delayMs: z.number().min(0).max(MAX_DELAY_MS).nullish(),
    probability: z.number().min(0).max(1).nullish(),
    seed: z.int().nullish(),
  })
  .refine((fault) => !fault.effect.startsWith("delay") || typeof fault.delayMs === "number", {
    path: ["delayMs"],
    message: "is required for a delay",
  });

export type Fault = z.output<typeof faultSchema>;

interface ArmedFault {
  fault: Fault;
  segments: string[];
  left: number;
  random: () => number;
}

/** The faults that wait for a request. A request gets the oldest one that matches it and passes its probability. */
export class Faults {
  injected = 0;
  private armed: ArmedFault[] = [];

  get isFull(): boolean {
    return this.armed.length >= MAX_FAULTS;
  }

  add(fault: Fault): void {
    const left = fault.times ?? (typeof fault.probability === "number" ? Infinity : 1);
    const random = seededRandom(fault.seed ?? this.armed.length + 1);
    this.armed.push({ fault, segments: fault.path.split("/"), left, random });
  }

  clear(): void {
    this.armed = [];
  }

  /** `times` is how many more requests each fault will hit, or null if it has no limit. */
  list(): Fault[] {
    return this.armed.map(({ fault, left }) => ({ ...fault, times: left === Infinity ? null : left }));
  }

  take(method: string, path: string): Fault | undefined {
    if (this.armed.length === 0) return undefined;
    const segments = path.split("/");
    const hit = this.armed.find(
      (armed) => matches(armed, method, segments) && armed.random() < (armed.fault.probability ?? 1),
    );
    if (!hit) return undefined;
    this.injected += 1;
    if (--hit.left === 0) this.armed = this.armed.filter((armed) => armed !== hit);
    return hit.fault;
  }
}

function matches({ fault, segments: pattern }: ArmedFault, method: string, segments: string[]): boolean {
  return (
    (fault.method === "*" || fault.method === method) &&
    pattern.length === segments.length &&
    pattern.every((segment, place) => segment === "*" || segment === segments[place])
  );
}
