/* Writes the data as YAML in block style. */
import type { Loss } from "../../loss.ts";
import { Workspace } from "../../pieces/workspace.ts";
import type { SpanIndex } from "../../spans/span-index.ts";
import type { ByteBuffer } from "../../text/byte-buffer.ts";
import {
  BACKSLASH,
  CASE_BIT,
  COLON,
  CR,
  LF,
  LOWER_E,
  MINUS,
  NINE,
  QUOTE,
  RAW_MARKER,
  SPACE,
} from "../../text/codes.ts";
import { encodeText } from "../../text/utf8.ts";
import type { Work } from "../../work.ts";
import type { Plan } from "../../writer/plan.ts";
import { CLOSE, Cursor, END, OPEN, PAUSE, SCALAR } from "../cursor.ts";
import type { Scribe } from "../format.ts";
import { Renames } from "./renames.ts";
import { chooseCopy, fitsBlock, spellExponent, spellNonFinite, spellString } from "./spelling.ts";

/** The width of `- `. What an item holds lines up after it, whatever the indent. */
const DASH_WIDTH = 2;
/** Readers look no further for the colon of a key. Some count bytes, so this does too. */
const LONGEST_SIMPLE_KEY = 1024;
/** A document that is one piece has no pauses of its own. */
const STEPS_PER_PAUSE = 100_000;

/** What must be known of the whole data before any of it is written. */
interface Findings {
  losses: Loss[];
  /** Undefined if no key is renamed. */
  renames: Renames | undefined;
  /** The last value is a `|` block, whose own last line break must not depend on how the output ends. */
  endsInBreak: boolean;
}

export function* prepareYaml(plan: Plan): Work<Scribe> {
  const cursor = new Cursor(plan, new Workspace());
  const renames = new Renames(plan);
  let [duplicates, unwritable, endsInBreak] = [0, 0, false];
  for (let steps = 1, step = cursor.next(); step !== END; steps++, step = cursor.next()) {
    if (step === PAUSE || steps % STEPS_PER_PAUSE === 0) yield;
    if (step === PAUSE || step === CLOSE) continue;
    const { piece, index, node } = cursor;
    if (cursor.isMember && renames.numberAt(cursor) > 0) duplicates++;
    if (step === OPEN && cursor.isObject && node === piece.stub) yield* renames.search(cursor);
    const first = step === SCALAR && cursor.placeholder === undefined ? index.firstByte[node] : 0;
    if (first === RAW_MARKER && !spellNonFinite(index.raw(node))) unwritable++;
    endsInBreak = first === QUOTE && cursor.depth > 0 && isBlockWithBreak(index, node);
  }
  const counts: Loss[] = [
    { kind: "duplicates", count: duplicates },
    { kind: "unwritable", count: unwritable },
  ];
  const losses = counts.filter(({ count }) => count > 0);
  return new YamlScribe(plan, { losses, renames: duplicates > 0 ? renames : undefined, endsInBreak });
}

function isBlockWithBreak(index: SpanIndex, node: number): boolean {
  const [{ bytes }, quoteAt] = [index, index.to[node] - 1];
  // A break is spelt `\n` or `\u000a`.
  if (bytes[quoteAt - 2] !== BACKSLASH && bytes[quoteAt - 6] !== BACKSLASH) return false;
  const value = index.string(node);
  return value.endsWith("\n") && fitsBlock(value);
}

/** Each step writes what leads up to its value, since only the next step shows whether a container is empty. */
class YamlScribe implements Scribe {
  readonly losses: Loss[];
  readonly isAtRest = true;
  private readonly findings: Findings;
  private readonly indent: number;
  private readonly hasReturns: boolean;

  constructor({ options: { indent, newline } }: Plan, findings: Findings) {
    this.losses = findings.losses;
    this.findings = findings;
    this.indent = typeof indent === "number" && indent >= 2 && indent <= 9 ? indent : 2;
    this.hasReturns = newline !== "\n";
  }

  fresh(): Scribe {
    return this;
  }

  /** The call that returns false has written nothing. */
  fill(cursor: Cursor, out: ByteBuffer, bytes: number): boolean {
    const start = out.length;
    do {
      const step = cursor.next();
      if (step === END) return out.length > start;
      if (step === PAUSE) return true;
      if (step === CLOSE) this.close(cursor, out);
      else {
        const column = cursor.depth > 0 ? this.startEntry(cursor, out) : 0;
        if (step === SCALAR) this.writeScalar(cursor, out, column);
      }
    } while (out.length < bytes);
    return true;
  }

  private close({ count, depth, isObject }: Cursor, out: ByteBuffer): void {
    if (count === 0) out.pushText(`${depth > 0 ? " " : ""}${isObject ? "{}" : "[]"}`);
    else if (depth === 0 && this.findings.endsInBreak) {
      this.breakLine(out, 0);
      out.pushText("...");
    }
  }

  /** Writes up to the dash or the colon. Returns the column for what the entry holds. */
  private startEntry(cursor: Cursor, out: ByteBuffer): number {
    const { depth, count } = cursor;
    let column = 0;
    for (let outer = 0; outer < depth - 1; outer++) column += cursor.isObjectAt(outer) ? this.indent : DASH_WIDTH;
    if (count > 0 || (depth > 1 && cursor.isObjectAt(depth - 2))) this.breakLine(out, column);
    else if (depth > 1) out.push(SPACE);
    if (!cursor.isMember) {
      out.push(MINUS);
      return column + DASH_WIDTH;
    }
    const start = out.length;
    this.writeKey(cursor, out);
    if (out.length - start > LONGEST_SIMPLE_KEY) {
      out.length = start;
      out.pushText("? ");
      this.writeKey(cursor, out);
      this.breakLine(out, column);
    }
    out.push(COLON);
    return column + this.indent;
  }

  private writeKey(cursor: Cursor, out: ByteBuffer): void {
    const { index, node } = cursor;
    const number = this.findings.renames?.numberAt(cursor);
    if (number) writeText(out, spellString(`${index.key(node)}_${number}`));
    else if (!copyString(out, index.bytes, index.keyFrom[node], index.keyTo[node]))
      writeText(out, spellString(index.key(node)));
  }

  private writeScalar({ index, node, depth, placeholder }: Cursor, out: ByteBuffer, column: number): void {
    const first = index.firstByte[node];
    if (depth > 0) out.push(SPACE);
    if (placeholder !== undefined) writeText(out, spellString(placeholder));
    else if (first === RAW_MARKER) writeText(out, spellNonFinite(index.raw(node)) ?? spellString(index.raw(node)));
    else if (first !== QUOTE) {
      if (first <= NINE && hasExponent(index, node)) writeText(out, spellExponent(index.text(node)));
      else out.append(index.bytes, index.from[node], index.to[node]);
    } else if (!copyString(out, index.bytes, index.from[node], index.to[node])) {
      const value = index.string(node);
      if (depth > 0 && fitsBlock(value)) this.writeBlock(out, value, column);
      else writeText(out, spellString(value));
    }
  }

  private writeBlock(out: ByteBuffer, value: string, column: number): void {
    out.pushText(value.endsWith("\n") ? "|" : "|-");
    const bytes = encodeText(value);
    for (let from = 0; from < bytes.length; ) {
      const breakAt = bytes.indexOf(LF, from);
      const to = breakAt < 0 ? bytes.length : breakAt;
      this.breakLine(out, to > from ? column : 0);
      out.append(bytes, from, to);
      from = to + 1;
    }
  }

  private breakLine(out: ByteBuffer, column: number): void {
    out.reserve(column + 2);
    const { bytes } = out;
    let at = out.length;
    if (this.hasReturns) bytes[at++] = CR;
    bytes[at++] = LF;
    for (const end = at + column; at < end; ) bytes[at++] = SPACE;
    out.length = at;
  }
}

/** Below this length a loop beats a call into the encoder. */
const SHORT_TEXT = 64;

function writeText(out: ByteBuffer, text: string): void {
  if (text.length < SHORT_TEXT) out.pushText(text);
  else out.append(encodeText(text));
}

/** Takes a JSON string with its quotes. Returns false, with nothing written, if it must be decoded. */
function copyString(out: ByteBuffer, bytes: Uint8Array, from: number, to: number): boolean {
  const copy = chooseCopy(bytes, from + 1, to - 1);
  if (copy === "plain") out.append(bytes, from + 1, to - 1);
  else if (copy === "quoted") out.append(bytes, from, to);
  return copy !== undefined;
}

function hasExponent({ bytes, from, to }: SpanIndex, node: number): boolean {
  for (let at = from[node]; at < to[node]; at++) if ((bytes[at] | CASE_BIT) === LOWER_E) return true;
  return false;
}
