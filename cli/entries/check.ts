import { createContext } from "@/server/create-context";
import { checkedSettings } from "../launch-settings";
import { runStartChecks } from "../run-start-checks";

// A process of its own, so that the launcher never carries the server's code and connections.
const report = await runStartChecks(createContext(checkedSettings()));
process.send?.({ ready: true, ...report });
// The launcher ends this process once it has the report.
process.once("disconnect", () => process.exit(0));
