/* The parts of the engine that plain formatting can do without, which the page and the command load on use. */
import type { convert } from "./convert.ts";
import type { convertedDocument, scannedDocument } from "./document.ts";
import type { findDuplicateKeys } from "./duplicate-keys.ts";
import type { listFaults } from "./faults/list.ts";
import type { mendFaults } from "./faults/mend.ts";
import { isStreamed, usesPaths } from "./options/resolve.ts";
import type { ResolvedOptions } from "./options/types.ts";
import type { CompilePattern, CompileQuery } from "./query/types.ts";
import type { Styling } from "./styling.ts";
import { layoutOf, streams, type Task } from "./task.ts";

export interface Stages {
  scannedDocument: typeof scannedDocument;
  convertedDocument: typeof convertedDocument;
  convert: typeof convert;
  Styling: typeof Styling;
  compile: CompileQuery;
  findDuplicateKeys: typeof findDuplicateKeys;
  listFaults: typeof listFaults;
  mendFaults: typeof mendFaults;
}

/** For the paths of `options` only. */
export async function loadCompiler({ query, rules }: ResolvedOptions): Promise<CompileQuery> {
  const hasPatterns = [query ?? "", ...rules.map(({ path }) => path)].some((path) => /(?:match|search)\(/.test(path));
  const [{ queryCompiler }, patterns] = await Promise.all([
    import("./query/compile.ts"),
    hasPatterns ? import("./query/i-regexp.ts") : undefined,
  ]);
  return queryCompiler(patterns?.compilePattern as CompilePattern);
}

/** Those that `task` can come to need, and no others. */
export async function loadStages(task: Task): Promise<Stages> {
  const { options, wants, repairs, joinsRecords, isHasty } = task;
  const modules = await Promise.all([
    !streams(task) && import("./document.ts"),
    !isStreamed(options.dialect) && import("./convert.ts"),
    !layoutOf(task) && import("./styling.ts"),
    (usesPaths(options) || joinsRecords) && loadCompiler(options).then((compile) => ({ compile })),
    wants === "warnings" && import("./duplicate-keys.ts"),
    !isHasty && import("./faults/list.ts"),
    repairs && import("./faults/mend.ts"),
  ]);
  return Object.assign({}, ...modules);
}
