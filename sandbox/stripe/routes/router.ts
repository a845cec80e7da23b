import { accountSetupRoutes } from "./account-setup";
import { balanceRoutes } from "./balances";
import { chargeRoutes } from "./charges";
import { customerRoutes } from "./customers";
import { disputeRoutes } from "./disputes";
import type { Features } from "../core/features";
import { StripeFailure } from "../errors";
import { eventRoutes } from "./events";
import { fileRoutes } from "./files";
import { radarRoutes } from "./radar";
import { methodRoutes } from "./payment-methods";
import { paymentRoutes } from "./payment-intents";
import { refundRoutes } from "./refunds";
import { setupRoutes } from "./setup-intents";
import type { Route } from "./route";

const ROUTES = new Map(
  [customerRoutes, methodRoutes, setupRoutes, paymentRoutes, chargeRoutes, refundRoutes, disputeRoutes, eventRoutes]
    .flat()
    .concat(balanceRoutes, accountSetupRoutes, fileRoutes, radarRoutes)
    .map((route) => [route.name, route]),
);

/** A v1 path is `/v1/<objects>` or `/v1/radar/<objects>`, then perhaps an id, then perhaps an action. The one v2 path has no id. */
export function findRoute(features: Features, method: string, path: string): { route: Route; id: string } {
  const segments = path.split("/");
  const idAt = segments[2] === "radar" ? 4 : 3;
  const id = segments[1] === "v1" ? (segments[idAt] ?? "") : "";
  if (id) segments[idAt] = ":id";
  const route = ROUTES.get(`${method} ${segments.join("/")}`);
  if (route && (features.credits || segments[2] !== "credits")) return { route, id };
  throw new StripeFailure(404, {
    type: "invalid_request_error",
    message: `Unrecognized request URL (${method}: ${path}).`,
  });
}
