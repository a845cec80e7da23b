import { Counter, Histogram, Registry } from "prom-client";
import { DOORS } from "./doors";

/** What this process has seen. Figures that live in the database are read when they are asked for. */
export interface Metrics {
  registry: Registry;
  processorSeconds: Histogram<"operation" | "outcome">;
  paymentOutcomes: Counter<"outcome">;
  paymentFailures: Counter<"cause">;
  statements: Counter;
  serverErrors: Counter<"door">;
}

export function createMetrics(): Metrics {
  const registry = new Registry();
  const serverErrors = new Counter({
    name: "tandem_http_server_errors_total",
    help: "Replies with a 5xx status",
    labelNames: ["door"],
    registers: [registry],
  });
  const paymentFailures = new Counter({
    name: "tandem_payment_failures_total",
    help: "Failed payment attempts, by where the cause lies",
    labelNames: ["cause"],
    registers: [registry],
  });
  // Prometheus sees no increase in a counter's first value.
  for (const cause of ["decline", "setup", "outage", "request"]) paymentFailures.inc({ cause }, 0);
  for (const door of DOORS) serverErrors.inc({ door }, 0);
  return {
    registry,
    serverErrors,
    processorSeconds: new Histogram({
      name: "tandem_processor_call_seconds",
      help: "Time taken by calls to the processor",
      labelNames: ["operation", "outcome"],
      registers: [registry],
    }),
    statements: new Counter({
      name: "tandem_database_statements_total",
      help: "SQL statements sent",
      registers: [registry],
    }),
    paymentFailures,
    paymentOutcomes: new Counter({
      name: "tandem_payment_outcomes_total",
      help: "Outcomes of payment attempts",
      labelNames: ["outcome"],
      registers: [registry],
    }),
  };
}
