import { writeFile } from "node:fs/promises";
import { CLIENT_TYPES_FILE, clientTypes } from "./client-types";

await writeFile(CLIENT_TYPES_FILE, await clientTypes());
