/* The parts of the engine that plain formatting can do without, which the page and the command load on use. */
import type { convert } from "./convert.ts";
import type { convertedDocument, scannedDocument, translatedDocument } from "./document.ts";
import type { DuplicateSearch } from "./duplicate-keys.ts";
import type { expandStrings } from "./expand.ts";
import type { listFaults } from "./faults/list.ts";
import type { mendFaults } from "./faults/mend.ts";
import type { PrepareScribe, ReadFormat } from "./formats/format.ts";
import { hidingOf, isForeign, isStreamed, usesPaths } from "./options/resolve.ts";
import type { ForeignDialect, Format, ResolvedOptions } from "./options/types.ts";
import type { CompilePattern, CompileQuery } from "./query/types.ts";
import type { Redaction } from "./redaction/redaction.ts";
import type { FormatStages, Styling } from "./styling.ts";
import { layoutOf, streams, type Task } from "./task.ts";

export interface Stages extends FormatStages {
  scannedDocument: typeof scannedDocument;
  convertedDocument: typeof convertedDocument;
  translatedDocument: typeof translatedDocument;
  convert: typeof convert;
  expandStrings: typeof expandStrings;
  Styling: typeof Styling;
  compile: CompileQuery;
  DuplicateSearch: typeof DuplicateSearch;
  listFaults: typeof listFaults;
  mendFaults: typeof mendFaults;
  Redaction: typeof Redaction;
  readers: Record<ForeignDialect, ReadFormat>;
}

const READERS: Record<ForeignDialect, () => Promise<ReadFormat>> = {
  csv: async () => (await import("./formats/csv/read.ts")).readCsv,
  yaml: async () => (await import("./formats/yaml/read.ts")).readYaml,
};

const loadInference = async (): Promise<PrepareScribe> => (await import("./infer/scribe.ts")).prepareTypes;

const SCRIBES: Record<Exclude<Format, "json">, () => Promise<PrepareScribe>> = {
  csv: async () => (await import("./formats/csv/write.ts")).prepareCsv,
  yaml: async () => (await import("./formats/yaml/write.ts")).prepareYaml,
  typescript: loadInference,
  schema: loadInference,
};

/** For the paths of `options` only. */
export async function loadCompiler({ query, rules, hiding }: ResolvedOptions): Promise<CompileQuery> {
  const paths = [...rules, ...(hiding?.rules ?? [])].map(({ path }) => path);
  const hasPatterns = [query ?? "", ...paths].some((path) => /(?:match|search)\(/.test(path));
  const [{ queryCompiler }, patterns] = await Promise.all([
    import("./query/compile.ts"),
    hasPatterns ? import("./query/i-regexp.ts") : undefined,
  ]);
  return queryCompiler(patterns?.compilePattern as CompilePattern);
}

/** For problems that are found without a pipeline. Undefined if nothing is hidden. */
export async function loadRedaction(options: ResolvedOptions): Promise<Redaction | undefined> {
  const hiding = hidingOf(options);
  if (!hiding) return undefined;
  const { Redaction } = await import("./redaction/redaction.ts");
  return new Redaction(hiding, options.dialect, await loadCompiler(options));
}

/** Those that `task` can come to need, and no others. */
export async function loadStages(task: Task): Promise<Stages> {
  const { options, wants, repairs, joinsRecords, isHasty } = task;
  const { dialect, to } = options;
  const isJson = !isForeign(dialect);
  const hiding = hidingOf(options);
  const modules = await Promise.all([
    (!streams(task) || hiding) && import("./document.ts"),
    isJson && !isStreamed(dialect) && import("./convert.ts"),
    !isJson && READERS[dialect]().then((read) => ({ readers: { [dialect]: read } })),
    to !== "json" && SCRIBES[to]().then((prepare) => ({ scribes: { [to]: prepare } })),
    to !== "json" && import("./formats/transcriber.ts"),
    options.expandStrings && import("./expand.ts"),
    !layoutOf(task) && import("./styling.ts"),
    (usesPaths(options) || joinsRecords || hiding) && loadCompiler(options).then((compile) => ({ compile })),
    hiding && import("./redaction/redaction.ts"),
    wants === "warnings" && import("./duplicate-keys.ts"),
    isJson && !isHasty && import("./faults/list.ts"),
    isJson && repairs && import("./faults/mend.ts"),
  ]);
  return Object.assign({}, ...modules);
}
