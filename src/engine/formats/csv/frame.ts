/* Looks at both ends of a file, for where its table lies and how it is punctuated. */
import { KB, MB, plural } from "../../limits.ts";
import { JsonError, wholeInputProblem } from "../../problem.ts";
import { quoteless } from "../../redaction/cause.ts";
import { isLineBreak } from "../../text/codes.ts";
import { refuseBinary } from "../../text/encoding.ts";
import { decodeText } from "../../text/utf8.ts";
import type { ByteSource } from "../../view/byte-source.ts";
import { type Guess, guessDelimiter, readSepLine, readWith } from "./delimiter.ts";
import { excerpt, type Finding, finding } from "./findings.ts";
import type { ByteRange } from "./rows.ts";
import { type Head, isDatum, type SampleRow } from "./sample.ts";
import { hasSecondHeader } from "./titles.ts";

/** The range starts with the header, or with blank rows before it. */
export interface Frame extends ByteRange {
  delimiter: string;
  isPadded: boolean;
  titleRows: number;
  /** The titles lie between this byte offset and `from`. */
  titleStart: number;
  findings: Finding[];
}

const HEAD_BYTES = 64 * KB;
/** Where rows are long, the head grows to this size to hold a few. */
const LONGEST_HEAD_BYTES = MB;
const FEWEST_LINES = 8;
const CTRL_Z = 0x1a;

const JSON_SCALAR = String.raw`(?:-?\d[\d.eE+-]*|true|false|null)`;
/** `[id],[name]` and `{code},x` are headers. */
const JSON_START = new RegExp(
  String.raw`^\s*(?:\{\s*(?:"|\}\s*$)|\[\s*(?:[[{"]|${JSON_SCALAR}\s*,|${JSON_SCALAR}?\s*\]\s*$))`,
);
const MARKUP_START = /^\s*<(?:\?xml|!doctype|html|table)\b/i;

const SECOND_HEADER =
  "This row looks like a header, but was kept as data. If the row above it is a title, delete that one.";

export function* findFrame(source: ByteSource, given: string | null, hasHeader: boolean): Generator<number, Frame> {
  const to = yield* findEnd(source);
  const opening = source.read(0, Math.min(4 * KB, to));
  // A control code may be the delimiter.
  refuseBinary(opening.filter((byte) => byte !== given?.charCodeAt(0)));
  const text = decodeText(opening);
  const sepLine = readSepLine(text);
  const delimiter = given ?? sepLine?.delimiter;
  if (delimiter === undefined) refuseOtherFormats(text);
  const start = yield* skipLineBreaks(source, sepLine?.byteLength ?? 0, to);
  const head = readHead(source, start, to);
  const guess: Guess = delimiter === undefined ? guessDelimiter(head, hasHeader) : readWith(head, delimiter, hasHeader);
  return {
    from: start + (guess.rows[0]?.from ?? 0),
    to,
    delimiter: guess.delimiter,
    isPadded: isPadded(guess.rows),
    titleRows: guess.titles.length,
    titleStart: start,
    findings: explain(guess, hasHeader).map((found) => ({ ...found, from: start + found.from, to: start + found.to })),
  };
}

/** Old programs end a file with Ctrl-Z, or fill its last block with NULs. */
function* findEnd(source: ByteSource): Generator<number, number> {
  for (let to = source.size; to > 0; to -= HEAD_BYTES) {
    const from = Math.max(to - HEAD_BYTES, 0);
    const last = source.read(from, to).findLastIndex((byte) => byte !== 0 && byte !== CTRL_Z && !isLineBreak(byte));
    if (last >= 0) return from + last + 1;
    yield 0;
  }
  return 0;
}

function* skipLineBreaks(source: ByteSource, from: number, to: number): Generator<number, number> {
  for (let at = from; at < to; at += HEAD_BYTES) {
    const first = source.read(at, Math.min(at + HEAD_BYTES, to)).findIndex((byte) => !isLineBreak(byte));
    if (first >= 0) return at + first;
    yield at;
  }
  return to;
}

function readHead(source: ByteSource, from: number, to: number): Head {
  for (let length = HEAD_BYTES; ; length *= 4) {
    const bytes = source.read(from, Math.min(from + length, to));
    const isWhole = from + length >= to;
    if (isWhole || length >= LONGEST_HEAD_BYTES || bytes.filter(isLineBreak).length >= FEWEST_LINES)
      return { bytes, isWhole };
  }
}

function refuseOtherFormats(text: string): void {
  const format = JSON_START.test(text) ? "JSON" : MARKUP_START.test(text) ? "XML or HTML" : undefined;
  if (!format) return;
  const message = `This looks like ${format}, not CSV. To read it as CSV all the same, set the delimiter.`;
  throw new JsonError([wholeInputProblem("csv", message)]);
}

/** A space in a cell here and there is data. It is padding if the first row has it, or all of the others. */
function isPadded([first, ...others]: SampleRow[]): boolean {
  return first?.isPadded || (others.length > 1 && others.every((row) => row.isPadded));
}

function explain({ titles, rows, doubt }: Guess, hasHeader: boolean): Finding[] {
  const [first] = rows;
  if (!first) return [];
  const findings = doubt ? [finding(first, quoteless(doubt))] : [];
  if (titles.length > 0) {
    const range = { from: titles[0].from, to: titles[titles.length - 1].to };
    const start = excerpt(titles[0].filled.join(" "));
    const skipped = `Skipped ${plural(titles.length, "title row")} above the header`;
    findings.push(finding(range, { message: `${skipped}: ${start}.`, cause: `${skipped}.` }));
  }
  if (isPadded(rows))
    findings.push(
      finding(first, quoteless("The delimiters have spaces after them, so the spaces round all cells were dropped.")),
    );
  if (hasHeader && titles.length === 0 && first.filled.filter(isDatum).length * 2 >= Math.max(first.filled.length, 1))
    findings.push(
      finding(
        first,
        quoteless("This row looks like data, but was read as the header. If it is data, turn the header off."),
      ),
    );
  if (hasHeader && hasSecondHeader(rows) && rows[1].cells.join() !== first.cells.join())
    findings.push(finding(rows[1], quoteless(SECOND_HEADER)));
  return findings;
}
