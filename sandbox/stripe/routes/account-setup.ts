import { renderAccount } from "../account-setup/render";
import { noParams, route } from "./route";

export const accountSetupRoutes = [
  route("GET /v1/account", "rendered", noParams, ({ setup }) => ({
    rendered: renderAccount(setup.accountId, setup.choices.account),
  })),
];
