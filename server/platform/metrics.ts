import { Counter, Histogram, Registry } from "prom-client";

/** What this process has seen. Figures that live in the database are read when they are asked for. */
export interface Metrics {
  registry: Registry;
  processorSeconds: Histogram<"operation" | "outcome">;
  paymentOutcomes: Counter<"outcome">;
  paymentFailures: Counter<"cause">;
  statements: Counter;
}

export function createMetrics(): Metrics {
  const registry = new Registry();
  return {
    registry,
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
    paymentFailures: new Counter({
      name: "tandem_payment_failures_total",
      help: "Failed payment attempts, by where the cause lies",
      labelNames: ["cause"],
      registers: [registry],
    }),
    paymentOutcomes: new Counter({
      name: "tandem_payment_outcomes_total",
      help: "Outcomes of payment attempts",
      labelNames: ["outcome"],
      registers: [registry],
    }),
  };
}
