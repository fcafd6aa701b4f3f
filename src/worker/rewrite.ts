/* The commands that give a changed input. They cannot pause, so the page runs them in a worker of their own. */
import { mendFaults } from "../engine/faults/mend.ts";
import { formatBytes, LIMITS } from "../engine/limits.ts";
import { describeJsonOnly } from "../engine/options/dialects.ts";
import { DEFAULTS, isForeign, plainLayout } from "../engine/options/resolve.ts";
import type { Dialect } from "../engine/options/types.ts";
import { type Edit, JsonError, type Mended, type Range } from "../engine/problem.ts";
import { repairSource } from "../engine/repair.ts";
import { Source } from "../engine/source.ts";
import { ByteBuffer, concatBytes } from "../engine/text/byte-buffer.ts";
import { offsetMover } from "../engine/text/edits.ts";
import { placeFinder, unitOffsets } from "../engine/text/position.ts";
import { decodeString, quoteString } from "../engine/text/strings.ts";
import { encodeText } from "../engine/text/utf8.ts";
import { roughView } from "../engine/tolerant/rough.ts";
import { Matcher } from "../engine/view/matcher.ts";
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

export async function repair(content: Content, dialect: Dialect, onProgress?: OnProgress): Promise<Repaired> {
  if (isForeign(dialect)) throw new Error(describeJsonOnly("Repair", dialect));
  try {
    const isFile = !Array.isArray(content) && content.size > LIMITS.editableBytes;
    return isFile ? await repairFile(content, dialect, onProgress) : repairText(content, dialect);
  } catch (cause) {
    if (!(cause instanceof JsonError) || cause.problems[0].code === "limit") throw cause;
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

/** Replaces just what a search of the editor's text counts, escaped spellings included. */
export function replaceAll(
  parts: Uint8Array[],
  query: string,
  matchCase: boolean,
  insert: string,
): { change: Change; count: number } {
  const [bytes, inserted] = [concatBytes(parts), encodeText(insert)];
  const matcher = new Matcher(query, matchCase);
  const whole = new ByteBuffer(bytes.length);
  const hits: [from: number, to: number][] = [];
  let [count, done] = [0, 0];
  for (let at = matcher.find(bytes, 0, bytes.length); at >= 0; at = matcher.find(bytes, done, bytes.length)) {
    whole.append(bytes.subarray(done, at));
    whole.append(inserted);
    done = matcher.hitEnd;
    if (count++ < MAX_EDITS) hits.push([at, done]);
  }
  whole.append(bytes.subarray(done));
  if (count > MAX_EDITS) return { change: new Blob([whole.view() as Uint8Array<ArrayBuffer>]), count };
  const units = unitOffsets(bytes, hits.flat());
  const change = hits.map(([from, to]) => ({ from: units.get(from) as number, to: units.get(to) as number, insert }));
  return { change, count };
}
