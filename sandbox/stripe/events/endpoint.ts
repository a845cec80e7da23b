import { createHmac } from "node:crypto";
import * as http from "node:http";
import * as https from "node:https";

const TIMEOUT_MS = 15_000;
/** Shorter than the 5 s for which a Node.js server keeps an idle connection. */
const IDLE_CONNECTION_MS = 4000;

export type Outcome = "accepted" | "refused" | "unreachable";

/** The gateway's address for events. Each request is signed anew, with the real time, which the receiver checks. */
export class Endpoint {
  private readonly url: URL;
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;

  constructor(
    url: string,
    private readonly secret: string,
  ) {
    this.url = new URL(url);
    this.transport = this.url.protocol === "https:" ? https : http;
    this.agent = new this.transport.Agent({ keepAlive: true, timeout: IDLE_CONNECTION_MS });
  }

  post(body: string): Promise<Outcome> {
    const time = Math.floor(Date.now() / 1000);
    const signature = createHmac("sha256", this.secret).update(`${time}.${body}`).digest("hex");
    const headers = {
      "Content-Type": "application/json; charset=utf-8",
      "Content-Length": Buffer.byteLength(body),
      "Stripe-Signature": `t=${time},v1=${signature}`,
      "User-Agent": "Tandem sandbox",
    };
    return new Promise((resolve) => {
      const request = this.transport.request(this.url, { method: "POST", agent: this.agent, headers }, (response) => {
        const status = response.statusCode ?? 0;
        response.on("close", () => resolve(status >= 200 && status < 300 ? "accepted" : "refused")).resume();
      });
      request.setTimeout(TIMEOUT_MS, () => request.destroy());
      request.on("error", () => resolve("unreachable")).end(body);
    });
  }

  close(): void {
    this.agent.destroy();
  }
}
