// `npm run build`: makes all that `npm start` would, and starts nothing.
import { exitWith } from "../cli/system/failure.js";
import { buildApp } from "./steps/next-build.js";
import { prepareCheckout } from "./steps/prepare.js";

await prepareCheckout().then(buildApp).catch(exitWith);
