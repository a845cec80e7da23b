import { startApp } from "../app-server";
import { checkedSettings, readAddress } from "../launch-settings";
import { serve } from "../processes/serve";

await serve(() => {
  checkedSettings();
  return startApp({ ...readAddress(process.env), dev: process.argv.includes("--dev") });
});
