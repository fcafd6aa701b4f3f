/* The library's functions are synchronous, so it cannot load a stage on use. */
import { convert } from "./convert.ts";
import { convertedDocument, scannedDocument, translatedDocument } from "./document.ts";
import { DuplicateSearch } from "./duplicate-keys.ts";
import { expandStrings } from "./expand.ts";
import { listFaults } from "./faults/list.ts";
import { mendFaults } from "./faults/mend.ts";
import { readCsv } from "./formats/csv/read.ts";
import { prepareCsv } from "./formats/csv/write.ts";
import { Transcriber } from "./formats/transcriber.ts";
import { readYaml } from "./formats/yaml/read.ts";
import { prepareYaml } from "./formats/yaml/write.ts";
import { prepareTypes } from "./infer/scribe.ts";
import { queryCompiler } from "./query/compile.ts";
import { compilePattern } from "./query/i-regexp.ts";
import { Redaction } from "./redaction/redaction.ts";
import type { Stages } from "./stages.ts";
import { Styling } from "./styling.ts";

export const ALL_STAGES: Stages = {
  scannedDocument,
  convertedDocument,
  translatedDocument,
  convert,
  expandStrings,
  Styling,
  compile: queryCompiler(compilePattern),
  DuplicateSearch,
  listFaults,
  mendFaults,
  Redaction,
  readers: { csv: readCsv, yaml: readYaml },
  scribes: { csv: prepareCsv, yaml: prepareYaml, typescript: prepareTypes, schema: prepareTypes },
  Transcriber,
};
