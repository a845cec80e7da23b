import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { keysOf } from "../lists/labels";
import { GROUPS } from "../attention/groups";
import { handleMetricsRequest } from "./metrics";

/** `npm run check:alerts` tests what the rules compute. This ties them to the metrics and the runbook. */

const TOKEN = "m".repeat(32);
const { ctx, merchant, sandbox } = await testGateway({ worker: false, env: { TANDEM_METRICS_TOKEN: TOKEN } });
const read = (path: string) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, first]) => first!);

const rules = read("monitoring/alerts.yml").split("- alert: ").slice(1);
const named = rules.map((rule) => [rule.split("\n", 1).join(), rule] as const);
const sections = read("docs/runbook.md").split("\n## ").slice(1);
const anchorOf = (section: string) => section.split("\n", 1).join().toLowerCase().replaceAll(" ", "-");

// A histogram has a series only for what it has seen.
const wallet = await merchant.wallet("pm_card_visa");
await sandbox.fault("POST", "/v1/payment_intents", "error-500");
await merchant.pay(wallet, [100], {}, { Prefer: "respond-async" });
await ctx.background.finish();
const page = await (await handleMetricsRequest(ctx, `Bearer ${TOKEN}`)).text();

test.each(named)("%s reads series that are served, and has its runbook entry and its test", (name, rule) => {
  const selectors = [...rule.matchAll(/\b(tandem_\w+)(?:\{(\w+)[=!~]+"(.+?)"\})?/g)];
  expect(selectors.length > 0 || rule.includes("expr: up{")).toBe(true);
  for (const [, metric, label, values] of selectors) {
    expect(page).toMatch(new RegExp(`^${metric}[ {]`, "m"));
    for (const value of values?.split("|") ?? [])
      expect(page).toMatch(new RegExp(`^${metric}\\{.*${label}="${value}"`, "m"));
  }
  const [anchor] = all(rule, /runbook: docs\/runbook\.md#(\S+)/g);
  expect(sections.find((section) => anchorOf(section) === anchor)).toContain(`\`${name}\``);
  expect(read("monitoring/alerts.test.yml")).toContain(`alertname: ${name}\n`);
});

test("the runbook names each rule and no other, and each group of Needs attention", () => {
  expect(all(sections.join(), /`(Tandem\w+)`/g).toSorted()).toEqual(named.map(([name]) => name).toSorted());
  expect(keysOf(GROUPS).filter((group) => !read("docs/runbook.md").includes(`\`${group}\``))).toEqual([]);
});

test("the manual lists each metric", () => {
  const listed = all(read("docs/monitoring.md"), /^\| `(tandem_\w+)/gm);
  expect(listed).toEqual(expect.arrayContaining(all(page, /^# TYPE (\w+)/gm)));
});
