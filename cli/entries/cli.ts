#!/usr/bin/env node
import { loadEnvFile } from "../system/env-file.js";
import { exitWith } from "../system/failure.js";
import { explainFailure } from "../explain-failure";
import { runCommand } from "../run-command";

try {
  loadEnvFile();
  await runCommand(process.argv.slice(2));
  process.exit();
} catch (error) {
  exitWith(await explainFailure(error));
}
