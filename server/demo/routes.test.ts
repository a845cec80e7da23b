import { afterEach, expect, test, vi } from "vitest";
import * as routes from "./routes";

afterEach(() => vi.unstubAllGlobals());

test.each(Object.entries(routes))("outside sandbox mode, %s does not exist", async (_name, route) => {
  vi.stubGlobal("tandemContext", { settings: { baseUrl: "https://pay.example.com", sandboxUrl: null } });
  const request = new Request("https://pay.example.com/demo", { method: "POST", body: "{}" });
  const reply = await route(request, { params: Promise.resolve({ id: "MAPLE-0123456789" }) });
  expect(reply.status).toBe(404);
});
