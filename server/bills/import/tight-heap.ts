import { setFlagsFromString } from "node:v8";

const FLAG = "--heap-growing-percent=";
const TIGHT_PERCENT = 15;

/**
 * V8 lets garbage pile up in proportion to what is in use, and a large file's rows double that. While `work` runs it
 * collects sooner, which costs time and keeps the process within its memory.
 */
export async function withTightHeap<Result>(work: () => Promise<Result>): Promise<Result> {
  setFlagsFromString(FLAG + TIGHT_PERCENT);
  try {
    return await work();
  } finally {
    // Zero is V8's own choice.
    setFlagsFromString(process.execArgv.findLast((flag) => flag.startsWith(FLAG)) ?? `${FLAG}0`);
  }
}
