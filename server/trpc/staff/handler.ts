import type { Context } from "@/server/platform/context";
import { handleCall } from "../handle-call";
import { staffRouter } from "./router";

const MAX_BODY_KB = 256;

export function handleStaffCall(app: Context, request: Request): Promise<Response> {
  return handleCall(request, MAX_BODY_KB, {
    endpoint: "/api/staff",
    router: staffRouter,
    createContext({ resHeaders }) {
      resHeaders.set("Cache-Control", "no-store");
      return { app, request, replyHeaders: resHeaders };
    },
  });
}
