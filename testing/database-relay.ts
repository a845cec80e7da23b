import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** A way to a database that can be cut, or frozen: it then takes connections and passes nothing on. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const [port, host] = [Number(url.port), url.hostname];
  const open: Socket[] = [];
  let state: "open" | "cut" | "frozen" = "open";
  const server = createServer((near) => {
    if (state === "cut") return void near.destroy();
    const far = connect(port, host);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      open.push(from.on("error", () => undefined).on("close", () => to.end()));
      from.on("data", (chunk) => to.write(chunk));
      if (state === "frozen") from.pause();
    }
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    databaseUrl: url.href,
    cut() {
      state = "cut";
      for (const socket of open.splice(0)) socket.destroy();
    },
    freeze() {
      state = "frozen";
      for (const socket of open) socket.pause();
    },
    mend() {
      state = "open";
      for (const socket of open) socket.resume();
    },
    close: () => void server.close(),
  };
}
