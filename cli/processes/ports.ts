import { createServer, type AddressInfo } from "node:net";

export const LOOPBACK = "127.0.0.1";

/** Binds a port and lets it go again. Rejects with the system's error if it cannot be had. */
export function probePort(port: number, host = LOOPBACK): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy());
    server.once("error", reject);
    server.listen(port, host, () => {
      const bound = (server.address() as AddressInfo).port;
      server.close(() => resolve(bound));
    });
  });
}

export function freePort(preferred = 0): Promise<number> {
  return probePort(preferred).catch(() => probePort(0));
}
