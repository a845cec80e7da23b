export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Mail programs ignore style sheets, so each style is inline. `paragraphs` are HTML. */
export function htmlEmail(language: string, heading: string, paragraphs: string[]): string {
  return `<!doctype html>
<html lang="${language}">
<body style="margin:0;padding:24px;font:16px/1.5 system-ui,Arial,sans-serif;color:#17212b">
<h1 style="font-size:22px">${escapeHtml(heading)}</h1>
${paragraphs.join("\n")}
</body>
</html>`;
}

export function htmlButton(url: string, label: string): string {
  return `<p><a href="${escapeHtml(url)}" rel="noreferrer" style="display:inline-block;padding:12px 20px;border-radius:8px;background:#0b6477;color:#fff;font-weight:600;text-decoration:none">${escapeHtml(label)}</a></p>`;
}

export function htmlNote(html: string): string {
  return `<p style="color:#55616e">${html}</p>`;
}
