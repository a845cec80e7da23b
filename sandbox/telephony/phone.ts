import { z } from "zod";
import { readValidJson } from "../http/body";
import type { Handler } from "../http/handler";
import { sendScriptedPage } from "../http/page";
import { sendJson } from "../http/reply";
import type { PhoneLines } from "./phone-lines";
import type { Line } from "./line";
import { PHONE_ACTIONS, PHONE_PATH, type PhoneView } from "./views";

const phoneInput = z.object({
  keys: z
    .string()
    .regex(/^[\d*#]{1,40}$/, "must be 1 to 40 of 0-9, * and #")
    .optional(),
  action: z.enum(PHONE_ACTIONS).optional(),
});

function phoneView(line: Line): PhoneView {
  return { agent: line.msid, state: line.state, progress: line.card?.progress() ?? null };
}

/** The caller's phone. It is on the line of `?agent=`, or else on the one that was secured last. */
export function servePhone(lines: PhoneLines): Handler {
  return async (request, response, url) => {
    if (request.method === "GET" && url.pathname === PHONE_PATH) {
      sendScriptedPage(response, "The caller's phone", "phone");
      return true;
    }
    if (url.pathname !== `${PHONE_PATH}/line`) return false;
    const agent = url.searchParams.get("agent") || lines.latestAgent;
    const line = agent ? lines.lineOf(agent) : null;
    if (request.method === "POST") {
      const { keys = "", action } = await readValidJson(request, phoneInput);
      for (const key of keys) line?.card?.press(key);
      if (action) line?.act(action);
    }
    sendJson(response, 200, line && phoneView(line));
    return true;
  };
}
