/* One row as minified JSON, copied from the bytes of its cells. */
import type { ByteBuffer } from "../../text/byte-buffer.ts";
import {
  BACKSLASH,
  CASE_BIT,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  DOT,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
} from "../../text/codes.ts";
import { escapeString, quoteString } from "../../text/strings.ts";
import { decodeText, encodeText } from "../../text/utf8.ts";
import { BOOLEANS, type ColumnType, NUMBERS, TEXT } from "./column-types.ts";
import type { Key } from "./keys.ts";
import type { Splitter } from "./splitter.ts";

export interface Columns {
  types: ColumnType[];
  /** Undefined if the rows are arrays. */
  keys: Key[] | undefined;
  /** Past this many, the empty cells at the end of a row are left out. */
  headerWidth: number;
}

/** Hears where in the JSON each row and cell starts, and where in the row's bytes it was written. */
export type Trace = (written: number, original: number) => void;

interface Slot {
  column: number;
  /** `"a":{"b":` */
  text: Uint8Array;
  /** Where the key of each level starts in `text`. */
  levels: number[];
  /** How many objects it is in together with the slot before, not counting the row. */
  shared: number;
}

const NULL = encodeText("null");
const SURROGATE_LEAD = 0xed;
/** `\u0001` */
const LONGEST_ESCAPE = 6;
const CONTROL_ESCAPES = Array.from({ length: SPACE }, (_, code) => encodeText(escapeString(String.fromCharCode(code))));
/** 1 for a byte that cannot always be copied into a JSON string. */
const SPECIAL = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte < SPACE || byte === QUOTE || byte === BACKSLASH || byte === SURROGATE_LEAD),
);

export class RowWriter {
  private readonly columns: Columns;
  private readonly slots: Slot[];
  /** The most that a row takes for its keys, punctuation and nulls, by its number of cells. */
  private readonly overheads: number[];

  constructor(columns: Columns) {
    this.columns = columns;
    const keys = columns.keys ?? columns.types.map((_, column) => ({ column, path: [] }));
    this.slots = keys.map((key, at) => slotOf(key, keys[at - 1]));
    this.overheads = [2];
    for (const { column, text, levels } of this.slots.toSorted((a, b) => a.column - b.column))
      this.overheads.push(this.overheads[column] + text.length + levels.length + NULL.length + 1);
  }

  /** The hot loop. It reserves room once, so that what it calls can write without a check. */
  write(row: Splitter, out: ByteBuffer, trace?: Trace): void {
    const { slots } = this;
    const { types, keys, headerWidth } = this.columns;
    const count = Math.min(row.count > headerWidth ? Math.max(row.extent(), headerWidth) : row.count, types.length);
    out.reserve(this.overheads[count] + (row.rowEnd - row.rowStart) * LONGEST_ESCAPE);
    const json = out.bytes;
    let at = out.length;
    trace?.(at, row.rowStart);
    json[at++] = keys ? OPEN_OBJECT : OPEN_ARRAY;
    let depth = 0;
    let shared = 0;
    for (let next = 0, written = 0; written < count; next++) {
      const slot = slots[next];
      const { column, text, levels } = slot;
      if (slot.shared < shared) shared = slot.shared;
      if (column >= count) continue;
      for (; depth > shared; depth--) json[at++] = CLOSE_OBJECT;
      if (written++ > 0) json[at++] = COMMA;
      trace?.(at, row.starts[column] - row.quotes[column]);
      for (let from = levels[shared]; from < text.length; from++) json[at++] = text[from];
      depth = shared = levels.length - 1;
      const type = types[column];
      at = type === TEXT ? writeString(row, column, json, at) : writeLiteral(row, column, type, json, at);
    }
    for (; depth > 0; depth--) json[at++] = CLOSE_OBJECT;
    json[at++] = keys ? CLOSE_OBJECT : CLOSE_ARRAY;
    out.length = at;
  }
}

function slotOf({ column, path }: Key, before: Key | undefined): Slot {
  const keys = path.map((key) => `${quoteString(key)}:`);
  const levels = [0];
  for (const key of keys.slice(0, -1)) levels.push(levels[levels.length - 1] + encodeText(key).length + 1);
  let shared = 0;
  while (shared < path.length - 1 && path[shared] === before?.path[shared]) shared++;
  return { column, text: encodeText(keys.join("{")), levels, shared };
}

/** Returns the end of what it wrote at `start`. */
function writeLiteral(row: Splitter, cell: number, type: ColumnType, json: Uint8Array, start: number): number {
  const { bytes } = row;
  const to = row.ends[cell];
  let from = row.starts[cell];
  let at = start;
  if (from === to) return writeBytes(NULL, json, at);
  if (type === NUMBERS) while (from < to) json[at++] = bytes[from++];
  else if (type === BOOLEANS) while (from < to) json[at++] = bytes[from++] | CASE_BIT;
  else for (; from < to; from++) if (bytes[from] !== DOT) json[at++] = bytes[from] === COMMA ? DOT : bytes[from];
  return at;
}

function writeString(row: Splitter, cell: number, json: Uint8Array, start: number): number {
  const { bytes } = row;
  const to = row.ends[cell];
  const isQuoted = row.quotes[cell] === 1;
  const hasBackslashes = isQuoted && row.punctuation.hasBackslashes;
  let at = start;
  json[at++] = QUOTE;
  for (let from = row.starts[cell]; from < to; from++) {
    const byte = bytes[from];
    if (SPECIAL[byte] === 0) json[at++] = byte;
    else if (byte === QUOTE || byte === BACKSLASH) {
      const isPair =
        byte === QUOTE ? isQuoted : hasBackslashes && (bytes[from + 1] === QUOTE || bytes[from + 1] === byte);
      if (isPair) from++;
      json[at++] = BACKSLASH;
      json[at++] = bytes[from];
    } else if (byte < SPACE) at = writeBytes(CONTROL_ESCAPES[byte], json, at);
    else if (bytes[from + 1] < 0xa0) json[at++] = byte;
    else {
      // Half a surrogate pair, which only a string can bring.
      at = writeBytes(encodeText(escapeString(decodeText(bytes, from, from + 3))), json, at);
      from += 2;
    }
  }
  json[at++] = QUOTE;
  return at;
}

function writeBytes(bytes: Uint8Array, json: Uint8Array, start: number): number {
  for (let at = 0; at < bytes.length; at++) json[start + at] = bytes[at];
  return start + bytes.length;
}
