import type { MessageContent } from "@/server/core/messages/kinds";
import { escapeHtml } from "@/server/outside/messages/html";
import type { Context } from "@/server/platform/context";
import { scopeOf } from "@/server/staff/scope";
import { GROUPS } from "../attention/groups";
import { countAttention } from "../attention/items";
import { keysOf } from "../lists/labels";
import { listWarnings } from "./warnings";

async function linesOf(ctx: Context): Promise<string[]> {
  const warnings = (await listWarnings(ctx)).filter(({ kind }) => kind !== "setupFaults");
  const counts = await countAttention(ctx, scopeOf({ merchantId: null }));
  const groups = keysOf(GROUPS).filter((group) => counts[group] > 0);
  return [
    ...warnings.map(({ title, advice }) => `${title}. ${advice}`),
    ...groups.map(
      (group) => `${GROUPS[group].title}: ${counts[group].toLocaleString("en-US")}. ${GROUPS[group].meaning}`,
    ),
  ];
}

/** Only counts and fixed words, so that no patient, merchant or amount reaches a mailbox. Null if all is well. */
export async function composeSummary(ctx: Context): Promise<MessageContent | null> {
  const lines = await linesOf(ctx);
  if (lines.length === 0) return null;
  const { baseUrl } = ctx.settings;
  const subject = `Tandem at ${new URL(baseUrl).host} needs attention`;
  const [page, account] = [`${baseUrl}/admin/attention`, `${baseUrl}/account`];
  const why = "You asked for this daily e-mail. Turn it off at";
  const html = `<!doctype html>
<html lang="en">
<body style="margin:0;padding:24px;font:16px/1.5 system-ui,Arial,sans-serif;color:#17212b">
<h1 style="font-size:22px">${escapeHtml(subject)}</h1>
<ul>${lines.map((line) => `<li>${escapeHtml(line)}</li>`).join("\n")}</ul>
<p><a href="${escapeHtml(page)}">Open Needs attention</a></p>
<p style="color:#55616e">${why} <a href="${escapeHtml(account)}">your account</a>.</p>
</body>
</html>`;
  const list = lines.map((line) => `- ${line}`).join("\n");
  return { subject, html, text: [subject, list, `Open Needs attention:\n${page}`, `${why} ${account}`].join("\n\n") };
}
