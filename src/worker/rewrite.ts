/* The commands that give a changed input. They cannot pause, so the page runs them in a worker of their own. */
import { type Replacement, Replacer } from "../engine/edit/replace.ts";
import { mendFaults } from "../engine/faults/mend.ts";
import { formatBytes, LIMITS } from "../engine/limits.ts";
import { describeJsonOnly } from "../engine/options/dialects.ts";
import { DEFAULTS, isForeign, plainLayout } from "../engine/options/resolve.ts";
import type { Dialect, ResolvedOptions } from "../engine/options/types.ts";
import { type Edit, JsonError, type Mended, type Range } from "../engine/problem.ts";
import { repairSource } from "../engine/repair.ts";
import { Source } from "../engine/source.ts";
import { loadRedaction } from "../engine/stages.ts";
import { ByteBuffer, concatBytes } from "../engine/text/byte-buffer.ts";
import { offsetMover } from "../engine/text/edits.ts";
import { countUnits, placeFinder, unitOffsets } from "../engine/text/position.ts";
import { decodeString, quoteString } from "../engine/text/strings.ts";
import { roughView } from "../engine/tolerant/rough.ts";
import { lexerFor } from "../engine/view/lexers.ts";
import { type Match, Matcher } from "../engine/view/matcher.ts";
import { JSON_QUOTING, type Quoting } from "../engine/view/quoting.ts";
import { finish } from "../engine/work.ts";
import { BlobSource, spliceBlob } from "./blob-source.ts";
import { toSource } from "./content.ts";
import type { Content, OnProgress } from "./protocol.ts";
import { ReadAhead } from "./read-ahead.ts";

/** A few edits where the page can apply them to its editor, and otherwise the whole result. */
export type Change = Edit[] | Blob;

/** An editor takes this many changes well within a frame's budget. */
const MAX_EDITS = 2000;

export interface ChangeMark extends Range {
  isDoubtful: boolean;
}

/** What Repair did, with places in the repaired text. */
export interface RepairList {
  fixes: Mended[];
  unlisted: number;
  marks: ChangeMark[];
}

/** `all` are the edits that were applied, and `shift` is what a fix's offsets count before the text. */
function markChanges(fixes: Mended[], all: Edit[], shift: number): ChangeMark[] {
  const doubtful = fixes.filter(({ guess, removes }) => guess || removes).flatMap(({ edits }) => edits);
  const doubtfulStarts = new Set(doubtful.map(({ from }) => from - shift));
  const marks: ChangeMark[] = [];
  let [done, length] = [0, 0];
  for (const { from, to, insert } of all) {
    if (from >= done) {
      length += from - done + insert.length;
      const isDoubtful = doubtfulStarts.has(from);
      if (marks.length < (isDoubtful ? 2 : 1) * MAX_EDITS)
        marks.push({ from: length - insert.length, to: length, isDoubtful });
    }
    done = Math.max(done, to);
  }
  return marks;
}

type Repaired = RepairList & { change: Change };

async function repairFile(blob: Blob, dialect: Dialect, onProgress?: OnProgress): Promise<Repaired> {
  const file = new ReadAhead(new BlobSource(blob));
  let shown = 0;
  const { parts, fixes, unlisted, places } = await file.finish(
    mendFaults(file, dialect, "UTF-8", LIMITS.problems),
    (reached) => {
      const percent = Math.floor((100 * reached) / blob.size);
      if (percent !== shown) onProgress?.({ fraction: percent / 100 });
      shown = percent;
    },
  );
  const change = spliceBlob(blob, parts);
  return { change, fixes: fixes.map((fix, at) => ({ ...fix, edits: [], ...places[at] })), unlisted, marks: [] };
}

function repairText(content: Content, dialect: Dialect): Repaired {
  const source = toSource(content);
  const { text, edits, fixes, unlisted } = repairSource(source, dialect, LIMITS.problems);
  const isSeparate = edits.every((edit, at) => at === 0 || edit.from >= edits[at - 1].to);
  const canEdit = Array.isArray(content) && source.bomUnits === 0 && isSeparate && edits.length <= MAX_EDITS;
  // The list is read beside the repaired text, so its places are moved there.
  const [placeOf, move] = [placeFinder(text), offsetMover(edits)];
  const marks = markChanges(fixes, edits, source.bomUnits);
  const moved = fixes.map((fix) => ({
    ...fix,
    edits: [],
    ...placeOf(Math.min(move(fix.from - source.bomUnits), text.length)),
  }));
  return { change: canEdit ? edits : new Blob([text]), fixes: moved, unlisted, marks };
}

export async function repair(content: Content, options: ResolvedOptions, onProgress?: OnProgress): Promise<Repaired> {
  const { dialect } = options;
  if (isForeign(dialect)) throw new Error(describeJsonOnly("Repair", dialect));
  const redaction = await loadRedaction(options);
  try {
    const isFile = !Array.isArray(content) && content.size > LIMITS.editableBytes;
    const repaired = isFile ? await repairFile(content, dialect, onProgress) : repairText(content, dialect);
    if (redaction) repaired.fixes = finish(redaction.fixes(repaired.fixes, isFile ? undefined : toSource(content)));
    return repaired;
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const cause = redaction ? finish(redaction.error(error, undefined)) : error;
    if (cause.problems[0].code === "limit") throw cause;
    throw new Error(`Repair cannot make valid JSON of this, so nothing was changed. ${cause.message}`, { cause });
  }
}

export function escapeDocument(content: Content): Blob {
  return new Blob([quoteString(toSource(content).text())]);
}

export function unescapeDocument(content: Content): Blob {
  const given = toSource(content).text().trim();
  const quoted = new Source(given[0] === '"' ? given : `"${given}"`);
  if (quoted.scanner(false).check(quoted.bytes).fault) {
    throw new Error('Unescape needs the input to be one JSON string, such as "{\\"a\\":1}".');
  }
  const text = decodeString(quoted.bytes, 0, quoted.bytes.length);
  if (!text.isWellFormed()) throw new Error("The string holds half of a surrogate pair, which plain text cannot.");
  return new Blob([text]);
}

/** The input with only its whitespace changed, whatever the style. What is not strict JSON gets the best-effort layout. */
export function beautifyForEditing(content: Content, dialect: Dialect): Blob {
  if (isForeign(dialect)) throw new Error(describeJsonOnly("Formatting the input", dialect));
  if (dialect === "jsonl") throw new Error("A record of JSON Lines must stay on one line.");
  const source = toSource(content);
  const scanner = source.scanner(false, plainLayout(DEFAULTS));
  const parts = [scanner.write(source.bytes), scanner.end()].flatMap((pieces) =>
    Array.from(pieces, (piece) => piece.slice()),
  );
  const blob = new Blob(scanner.fault ? [roughView(source.text(), "  ", [])?.text ?? ""] : parts);
  if (blob.size === 0) throw new Error("This is not JSON, so it cannot be formatted.");
  if (blob.size > LIMITS.editableBytes) {
    throw new Error(
      `Formatted, this is ${formatBytes(blob.size)}, and the editor takes up to ${formatBytes(LIMITS.editableBytes)}.`,
    );
  }
  return blob;
}

export interface ReplaceOptions {
  quoting?: Quoting;
  /** What is typed goes in as it is. Invalid text has no meaning to keep, and its quotes may be what is being mended. */
  isLiteral?: boolean;
  /** The number of the one hit to replace. */
  only?: number;
}

export interface Replaced {
  change: Change;
  count: number;
  /** In the new text, after the last that was typed. Only if `change` is a list of edits. */
  end?: number;
}

/** Replaces just what a search of the editor's text counts, escaped spellings included. */
export function replace(
  parts: Uint8Array[],
  query: string,
  matchCase: boolean,
  typed: string,
  { quoting = JSON_QUOTING, isLiteral, only }: ReplaceOptions,
): Replaced {
  const bytes = concatBytes(parts);
  const contexts = lexerFor(quoting).readAll(bytes);
  let count = 0;
  function* chosen(): Generator<Match> {
    let number = 0;
    for (const hit of new Matcher(query, matchCase, quoting).findAll(bytes, contexts)) {
      if (only !== undefined && number++ !== only) continue;
      count++;
      yield hit;
      if (only !== undefined) return;
    }
  }
  const replacer = new Replacer(bytes, isLiteral ? new Uint8Array(bytes.length) : contexts, quoting, typed);
  return { ...toChange(bytes, replacer.replace(chosen())), count };
}

function toChange(bytes: Uint8Array, replacements: Iterable<Replacement>): Omit<Replaced, "count"> {
  const whole = new ByteBuffer(bytes.length);
  const listed: Replacement[] = [];
  let done = 0;
  for (const replacement of replacements) {
    whole.append(bytes, done, replacement.from);
    whole.pushText(replacement.insert);
    done = replacement.to;
    if (listed.length <= MAX_EDITS) listed.push(replacement);
  }
  const replacedBytes = whole.length;
  whole.append(bytes, done);
  if (listed.length > MAX_EDITS) return { change: new Blob([whole.view() as Uint8Array<ArrayBuffer>]) };
  const units = unitOffsets(
    bytes,
    listed.flatMap(({ from, to }) => [from, to]),
  );
  const change = listed.map(({ from, to, insert }) => ({
    from: units.get(from) as number,
    to: units.get(to) as number,
    insert,
  }));
  return { change, end: countUnits(whole.view(), 0, replacedBytes) - (listed.at(-1)?.tail ?? 0) };
}
