/* Work on a whole input that cannot pause. For a large input the page gives it a worker of its own. */
import { ReadError } from "../engine/diagnose.ts";
import { Document } from "../engine/document.ts";
import { formatBytes, LIMITS } from "../engine/limits.ts";
import { findValidDialect } from "../engine/offer.ts";
import { DEFAULTS, hidesData, indentText, plainLayout } from "../engine/options/resolve.ts";
import type { Dialect, ResolvedOptions } from "../engine/options/types.ts";
import { type Edit, type Fix, JsonError, limitError } from "../engine/problem.ts";
import { repairSource } from "../engine/repair.ts";
import { Source } from "../engine/source.ts";
import { concatBytes } from "../engine/text/byte-buffer.ts";
import { offsetMover } from "../engine/text/edits.ts";
import { placeFinder } from "../engine/text/position.ts";
import { decodeString, quoteString } from "../engine/text/strings.ts";
import { type RoughView, roughView } from "../engine/tolerant/rough.ts";
import { BlobSource } from "./blob-source.ts";
import type { Content, Findings } from "./protocol.ts";

export function toSource(content: Content): Source {
  if (Array.isArray(content)) return Source.ofEncodedText(concatBytes(content));
  if (content.size > LIMITS.repairBytes) throw limitError("repairBytes");
  return new Source(new BlobSource(content).read(0, content.size), "UTF-8");
}

export interface Inspection extends Findings {
  rough?: RoughView;
}

export function explain(source: Source, options: ResolvedOptions, error: JsonError): Inspection {
  const { problems, unlisted } = error;
  // Rules cannot be matched against broken text, and what they hide must not show.
  const hasView = error instanceof ReadError && !hidesData(options.rules) && source.bytes.length <= LIMITS.repairBytes;
  const indent = indentText(options.indent).trim() ? "  " : indentText(options.indent);
  return {
    problems,
    unlisted,
    offer: findValidDialect(source, options.dialect, error),
    rough: hasView ? roughView(source.text(), indent, problems) : undefined,
  };
}

/** Every error, or for valid input every warning. The best-effort view comes as a Blob. */
export function inspect(
  content: Content,
  options: ResolvedOptions,
): Findings & { rough?: Blob; faultOffsets?: number[] } {
  const source = toSource(content);
  try {
    return new Document(source, options.dialect).warnings();
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const { rough, ...findings } = explain(source, options, error);
    return { ...findings, rough: rough && new Blob([rough.text]), faultOffsets: rough?.offsets };
  }
}

/** The input with only its whitespace changed, whatever the style. What is not strict JSON gets the best-effort layout. */
export function beautifyForEditing(content: Content, dialect: Dialect): Blob {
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

export type Command = "repair" | "unescape" | "escape";

export interface Rewrite {
  /** A few edits where the page can apply them to its editor, and otherwise the whole result. */
  change: Edit[] | Blob;
  fixes: Fix[];
  unlisted: number;
}

/** An editor takes this many changes well within a frame's budget. */
const MAX_EDITS = 2000;

function unescapeDocument(source: Source): string {
  const text = source.text().trim();
  const quoted = new Source(text[0] === '"' ? text : `"${text}"`);
  if (quoted.scanner(false).check(quoted.bytes).fault) {
    throw new Error('Unescape needs the input to be one JSON string, such as "{\\"a\\":1}".');
  }
  return decodeString(quoted.bytes, 0, quoted.bytes.length);
}

export function rewrite(command: Command, content: Content, dialect: Dialect): Rewrite {
  const source = toSource(content);
  if (command !== "repair") {
    const text = command === "escape" ? quoteString(source.text()) : unescapeDocument(source);
    if (!text.isWellFormed()) throw new Error("The string holds half of a surrogate pair, which plain text cannot.");
    return { change: new Blob([text]), fixes: [], unlisted: 0 };
  }
  const { text, edits, fixes, unlisted } = repairSource(source, dialect, LIMITS.problems);
  const isSeparate = edits.every((edit, at) => at === 0 || edit.from >= edits[at - 1].to);
  const canEdit = Array.isArray(content) && source.bomUnits === 0 && isSeparate && edits.length <= MAX_EDITS;
  // The list is read beside the repaired text, so its places are moved there.
  const [placeOf, move] = [placeFinder(text), offsetMover(edits)];
  const moved = fixes.map((fix) => ({ ...fix, ...placeOf(Math.min(move(fix.from), text.length)) }));
  return { change: canEdit ? edits : new Blob([text]), fixes: moved, unlisted };
}
