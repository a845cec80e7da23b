import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/**
 * A web site of the tests' own, under a CSP that allows scripts and frames from `trusted` and nothing inline. A query
 * parameter with a capital letter, such as `?Referrer-Policy=no-referrer`, becomes a header of the reply.
 */
export async function startSite(trusted: string, files: Record<string, string>) {
  const server = createServer((request, response) => {
    const { pathname: path, searchParams } = new URL(request.url!, "http://site");
    const type = path.endsWith(".js") ? "javascript" : path.endsWith(".css") ? "css" : "html";
    response.writeHead(path in files ? 200 : 404, {
      "Content-Type": `text/${type}; charset=utf-8`,
      "Content-Security-Policy": `default-src 'self'; img-src data:; script-src 'self' ${trusted}; frame-src 'self' ${trusted}; require-trusted-types-for 'script'`,
      ...Object.fromEntries([...searchParams].filter(([name]) => /^[A-Z]/.test(name))),
    });
    response.end(files[path]);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    port: (server.address() as AddressInfo).port,
    close: () => server.close().closeAllConnections(),
  };
}

export function htmlPage(script: string, body: string) {
  return `<!doctype html><html lang="en"><title>Test site</title><link rel="icon" href="data:,">
    <meta name="viewport" content="width=device-width"><main>${body}</main><script src="${script}"></script></html>`;
}
