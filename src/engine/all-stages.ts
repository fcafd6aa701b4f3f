/* The library's functions are synchronous, so it cannot load a stage on use. */
import { convert } from "./convert.ts";
import { convertedDocument, scannedDocument } from "./document.ts";
import { findDuplicateKeys } from "./duplicate-keys.ts";
import { listFaults } from "./faults/list.ts";
import { mendFaults } from "./faults/mend.ts";
import { queryCompiler } from "./query/compile.ts";
import { compilePattern } from "./query/i-regexp.ts";
import type { Stages } from "./stages.ts";
import { Styling } from "./styling.ts";

export const ALL_STAGES: Stages = {
  scannedDocument,
  convertedDocument,
  convert,
  Styling,
  compile: queryCompiler(compilePattern),
  findDuplicateKeys,
  listFaults,
  mendFaults,
};
