import { z } from "zod";
import { renderAccount, renderDestination, renderDomain, renderEndpoint } from "../account-setup/render";
import { notConnected } from "../errors";
import { pageParams } from "../requests/paging";
import { listOf, text } from "../requests/params";
import { noParams, type Result, route } from "./route";

/** These lists are short, so each is one page. */
const limited = pageParams.pick({ limit: true });
const list = (url: string, data: object[]): Result => ({ rendered: { object: "list", data, has_more: false, url } });

export const accountSetupRoutes = [
  route("GET /v1/account", "rendered", noParams, ({ setup }) => ({
    rendered: renderAccount(setup.accountId, setup.choices.account),
  })),
  route("GET /v1/accounts/:id", "rendered", noParams, ({ setup }, _, id) => {
    const standing = id === setup.accountId ? setup.choices.account : setup.choices.connectedAccounts?.[id];
    if (standing === null || !id.startsWith("acct_")) throw notConnected(id);
    return { rendered: renderAccount(id, standing) };
  }),
  route("GET /v1/webhook_endpoints", "rendered", limited, ({ setup }) =>
    list(
      "/v1/webhook_endpoints",
      setup.endpoints.flatMap((endpoint, index) =>
        endpoint.payload === "thin" ? [] : renderEndpoint(endpoint, index),
      ),
    ),
  ),
  route(
    "GET /v2/core/event_destinations",
    "rendered",
    limited.extend({ include: listOf(z.literal("webhook_endpoint.url")).optional() }),
    ({ setup }, { include }) => {
      const data = setup.endpoints.map((endpoint, index) => renderDestination(endpoint, index, include !== undefined));
      return { rendered: { data, next_page_url: null, previous_page_url: null } };
    },
  ),
  route(
    "GET /v1/payment_method_domains",
    "rendered",
    limited.extend({ domain_name: text.optional() }),
    ({ setup: { choices } }, { domain_name }) => {
      const domains = new Map(Object.entries(choices.domains ?? {}));
      const names = domain_name ? [domain_name] : [...domains.keys()];
      const data = names.flatMap((name) => {
        const domain = domains.get(name);
        return domain === null ? [] : renderDomain(name, domain);
      });
      return list("/v1/payment_method_domains", data);
    },
  ),
];
