import { z } from "zod";
import { holdRequest, orderRequest, placeDemoBill, placeOrder, settleHold } from "./orders";
import { demoStore, type DemoStore, ORDER_ID, StoreError } from "./store";
import { webhooksOf } from "./webhooks";

type Route = (request: Request, context: { params: Promise<{ id?: string }> }) => Promise<Response>;

function storeRoute(handle: (store: DemoStore, request: Request, orderId: string) => Promise<Response>): Route {
  return async (request, context) => {
    const store = demoStore();
    const { id } = { ...(await context.params) };
    if (!store || (id !== undefined && !ORDER_ID.test(id))) return new Response("Not found", { status: 404 });
    try {
      return await handle(store, request, id ?? "");
    } catch (error) {
      if (error instanceof StoreError) return Response.json({ message: error.message }, { status: error.status });
      throw error;
    }
  };
}

async function readBody<Body>(request: Request, schema: z.ZodType<Body>): Promise<Body> {
  const parsed = schema.safeParse(await request.json().catch(() => undefined));
  if (!parsed.success) throw new StoreError(400, z.prettifyError(parsed.error));
  return parsed.data;
}

function seeOther(location: string): Response {
  return new Response(null, { status: 303, headers: { Location: location } });
}

export const postBill = storeRoute(async (store) => {
  try {
    // Only the path: the page may be open under another name for this host, and its CSP keeps a form on that name.
    return seeOther(new URL((await placeDemoBill(store)).hostedUrl).pathname);
  } catch (error) {
    if (error instanceof StoreError) return seeOther(`/?bill=${error.status < 500 ? "refused" : "unreachable"}`);
    throw error;
  }
});

export const postOrder = storeRoute(async (store, request) =>
  Response.json(await placeOrder(store, await readBody(request, orderRequest)), { status: 201 }),
);

export const getWebhooks = storeRoute(async (store, _request, orderId) =>
  Response.json(await webhooksOf(store, orderId), { headers: { "Cache-Control": "no-store" } }),
);

export const postHold = storeRoute(async (store, request, orderId) => {
  await settleHold(store, orderId, (await readBody(request, holdRequest)).action);
  return Response.json({});
});
