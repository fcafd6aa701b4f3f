/* The first pass: it checks every row, and learns what the second must know before it writes one. */
import { LIMIT_MESSAGES } from "../../limit-messages.ts";
import { plural } from "../../limits.ts";
import { quoteless } from "../../redaction/cause.ts";
import type { Input } from "../../task.ts";
import { firstFlagged } from "../../text/codes.ts";
import { describeBadByte } from "../../text/encoding.ts";
import { characterLength, decodeText } from "../../text/utf8.ts";
import { ColumnTypes } from "./column-types.ts";
import { type Finding, finding, Repeated } from "./findings.ts";
import type { HeaderCell } from "./keys.ts";
import type { ByteRange, Rows } from "./rows.ts";

const TOTAL = /^[^\p{L}\p{N}]*(?:(?:grand )?totals?|sum|summe|gesamt|totale|totaal):?"?\s*(?:[,;\t|]|$)/iu;
const TOTAL_BYTES = 64;

export class Survey {
  readonly types = new ColumnTypes();
  /** Undefined if the file has none, or no rows at all. */
  header: HeaderCell[] | undefined;
  /** The byte offset after the header. */
  bodyStart: number;
  rowCount = 0;
  /** Without the columns at the end that have neither a name nor a cell, as after a trailing delimiter. */
  width = 0;
  /** The error that ended the pass. */
  fault: Finding | undefined;
  /** The first cell whose quotes are not sound, and whether it has a `\"`. */
  badQuote: { byteOffset: number; isEscaped: boolean } | undefined;
  private readonly input: Input;
  private readonly rows: Rows;
  private wantsHeader: boolean;
  private namedWidth = 0;
  private headerBytes: Uint8Array = new Uint8Array(0);
  private readonly lastRow: ByteRange = { from: 0, to: 0 };
  private readonly short = new Repeated();
  private readonly long = new Repeated();
  private readonly stray = new Repeated();
  private readonly headers = new Repeated();

  constructor(input: Input, rows: Rows, hasHeader: boolean) {
    this.input = input;
    this.rows = rows;
    this.wantsHeader = hasHeader;
    this.bodyStart = rows.reached;
  }

  get reached(): number {
    return this.rows.reached;
  }

  /** Takes one block. Returns false at the end, or at a fault. */
  step(): boolean {
    const { rows } = this;
    if (this.fault || !rows.load()) return false;
    while (rows.next()) {
      if (rows.row.faultAt >= 0) this.addStray();
      if (this.wantsHeader) this.addHeader();
      else this.addRow();
    }
    const block = rows.row.bytes.subarray(0, rows.reached - rows.base);
    this.fault = findBadByte(this.input, block, rows.base) ?? this.describeFailure();
    return !this.fault;
  }

  findings(): Finding[] {
    const found = [this.short, this.long, this.stray, this.headers].flatMap((repeated) => repeated.findings());
    const { from, to } = this.lastRow;
    if (this.rowCount > 1 && TOTAL.test(decodeText(this.input.bytes.read(from, Math.min(from + TOTAL_BYTES, to)))))
      found.push(
        finding(
          this.lastRow,
          quoteless("The last row looks like a total. It was kept, and counts for its columns' types."),
        ),
      );
    return found;
  }

  private addHeader(): void {
    const { row, base, reached } = this.rows;
    this.header = Array.from({ length: row.count }, (_, cell) => ({
      name: row.text(cell),
      from: base + row.starts[cell] - row.quotes[cell],
      to: base + row.ends[cell] + row.quotes[cell],
    }));
    this.namedWidth = this.header.findLastIndex(({ name }) => name.trim() !== "") + 1;
    this.width = this.namedWidth;
    this.headerBytes = row.bytes.slice(row.rowStart, row.rowEnd);
    this.bodyStart = reached;
    this.wantsHeader = false;
  }

  private addRow(): void {
    const { row, base } = this.rows;
    const { header, lastRow } = this;
    const extent = row.extent();
    this.rowCount++;
    this.width = Math.max(this.width, extent);
    this.types.add(row, base);
    lastRow.from = base + row.rowStart;
    lastRow.to = base + row.rowEnd;
    if (row.count < this.namedWidth && this.short.add()) {
      const sizes = `${plural(row.count, "cell")}, and the header has ${this.namedWidth}`;
      this.short.describe(lastRow, quoteless(`This row has ${sizes}. The keys that it lacks were left out.`));
    }
    if (header && extent > header.length && this.long.add()) {
      const sizes = `${plural(extent, "cell")}, and the header has ${header.length}`;
      this.long.describe(
        lastRow,
        quoteless(`This row has ${sizes}. The rest were kept, under keys such as "column_${extent}".`),
      );
    }
    if (this.isHeaderAgain() && this.headers.add())
      this.headers.describe(
        lastRow,
        quoteless("This row repeats the header. It was kept, and counts for its columns' types."),
      );
  }

  /** As where files were joined. */
  private isHeaderAgain(): boolean {
    const { headerBytes } = this;
    const { bytes, rowStart, rowEnd } = this.rows.row;
    if (rowEnd - rowStart !== headerBytes.length) return false;
    let at = 0;
    while (at < headerBytes.length && bytes[rowStart + at] === headerBytes[at]) at++;
    return at === headerBytes.length;
  }

  private addStray(): void {
    if (!this.stray.add()) return;
    const message = "This cell starts with a quote, and has another that is not doubled. It was kept as written.";
    this.stray.describe(this.noteBadQuote(), quoteless(message));
  }

  private noteBadQuote(): ByteRange {
    const { row, base } = this.rows;
    const from = base + row.faultAt;
    this.badQuote ??= { byteOffset: from, isEscaped: row.isFaultEscaped };
    return { from, to: from + 1 };
  }

  private describeFailure(): Finding | undefined {
    const { failure, reached } = this.rows;
    const rowStart = { from: reached, to: reached + 1 };
    if (failure === "too-wide") return finding(rowStart, LIMIT_MESSAGES.cells, "limit");
    if (failure === "too-long") return finding(rowStart, LIMIT_MESSAGES.rowBytes, "limit");
    if (failure === "too-long-quoted") return finding(this.noteBadQuote(), LIMIT_MESSAGES.quotedBytes, "limit");
    if (!failure) return undefined;
    const message =
      "This quote is not closed. A quoted cell must end with a quote, and any quote inside it must be doubled.";
    return finding(this.noteBadQuote(), quoteless(message), "unterminated-string");
  }
}

/** Passes ASCII, and characters of three bytes whose lead allows any continuation. It stops short of the end. */
function skipCommon(words: DataView, from: number): number {
  let at = from;
  for (const last = words.byteLength - 8; at <= last; ) {
    const word = words.getInt32(at, true);
    const high = word & 0x80808080;
    const lead = word & 0xff;
    if (high === 0) at += (words.getInt32(at + 4, true) & 0x80808080) === 0 ? 8 : 4;
    else if (lead < 0x80) at += firstFlagged(high);
    else if ((word & 0xc0c0f0) === 0x8080e0 && lead !== 0xe0 && lead !== 0xed) at += 3;
    else break;
  }
  return at;
}

/** `bytes` are whole rows, at the byte offset `base`. A string was encoded by the engine, so it needs no check. */
export function findBadByte(input: Input, bytes: Uint8Array, base: number): Finding | undefined {
  if (input.source?.isString) return undefined;
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = skipCommon(words, 0); at < bytes.length; at = skipCommon(words, at)) {
    const length = characterLength(bytes, at);
    if (length === 0) {
      const from = base + at;
      return finding(
        { from, to: from + 1 },
        describeBadByte(input.bytes.read(from, from + 4), input.encoding),
        "encoding",
      );
    }
    at += length;
  }
  return undefined;
}
