import type { Context } from "@/server/platform/context";
import { handleCall } from "../handle-call";
import { staffRouter } from "./router";

const MAX_BODY_KB = 256;
/** A little over the largest file in base64, so that one just too large is refused in words. */
const MAX_UPLOAD_KB = 7 * 1024;

export function handleStaffCall(app: Context, request: Request): Promise<Response> {
  const isUpload = new URL(request.url).pathname === "/api/staff/disputes.addFile";
  return handleCall(request, isUpload ? MAX_UPLOAD_KB : MAX_BODY_KB, {
    endpoint: "/api/staff",
    router: staffRouter,
    createContext({ resHeaders }) {
      resHeaders.set("Cache-Control", "no-store");
      return { app, request, replyHeaders: resHeaders };
    },
  });
}
