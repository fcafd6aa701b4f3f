/* Finds every error of an invalid input. That cannot always pause, so a large input gets a worker of its own for it. */
import { type FaultList, listFaults } from "../engine/faults/list.ts";
import { LIMITS } from "../engine/limits.ts";
import { indentText, isForeign } from "../engine/options/resolve.ts";
import type { ResolvedOptions } from "../engine/options/types.ts";
import type { Source } from "../engine/source.ts";
import { loadRedaction } from "../engine/stages.ts";
import { lastAtOrBefore } from "../engine/text/position.ts";
import { type RoughView, roughView } from "../engine/tolerant/rough.ts";
import { finish } from "../engine/work.ts";
import { BlobSource } from "./blob-source.ts";
import { toSource } from "./content.ts";
import type { Findings } from "./protocol.ts";
import { ReadAhead } from "./read-ahead.ts";

/** Empty if nothing was found to add to the scanner's error. */
type Explanation = Partial<Findings> & { rough?: RoughView };

/** A comment or a string in the view may span lines, and the editor that shows it counts a CRLF as one unit. */
function forEditor({ text, offsets }: RoughView): RoughView {
  const pairs = Array.from(text.matchAll(/\r\n/g), ({ index }) => index);
  return { text, offsets: offsets.map((offset) => offset - 1 - lastAtOrBefore(pairs, offset - 1, Number)) };
}

async function explanationOf(
  faults: FaultList,
  source: Source | undefined,
  options: ResolvedOptions,
): Promise<Explanation> {
  const { unlisted, offer, isComplete } = faults;
  if (faults.problems.length === 0) return {};
  const redaction = await loadRedaction(options);
  const problems = redaction ? finish(redaction.problems(faults.problems, source)) : faults.problems;
  const isText = source && !problems.some(({ code }) => code === "encoding" || code === "limit");
  // The view is one long excerpt, in which nothing is masked.
  const hasView = isText && !redaction;
  const indent = indentText(options.indent).trim() ? "  " : indentText(options.indent);
  const rough = hasView ? roughView(source.text(), indent, problems) : undefined;
  return { problems, unlisted, offer, hasGivenUp: !isComplete, rough: rough && forEditor(rough) };
}

export function explain(source: Source, options: ResolvedOptions): Promise<Explanation> {
  return explanationOf(finish(listFaults(source, options.dialect, "UTF-8")), source, options);
}

/** The best-effort view comes as a Blob. */
export async function inspect(
  blob: Blob,
  options: ResolvedOptions,
): Promise<Partial<Findings> & { rough?: Blob; faultOffsets?: number[] }> {
  // The job has said all that there is to say of CSV and YAML.
  if (isForeign(options.dialect)) return {};
  const source = blob.size <= LIMITS.roughBytes ? toSource(blob) : undefined;
  const file = new ReadAhead(new BlobSource(blob));
  const faults = await file.finish(listFaults(source ?? file, options.dialect, "UTF-8"));
  const { rough, ...findings } = await explanationOf(faults, source, options);
  return { ...findings, rough: rough && new Blob([rough.text]), faultOffsets: rough?.offsets };
}
