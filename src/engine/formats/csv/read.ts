/* CSV as JSON. One pass learns the table, and a second writes it, so memory does not grow with the file. */

import type { ReadOptions } from "../../options/types.ts";
import { JsonError, wholeInputProblem } from "../../problem.ts";
import { quoteless } from "../../redaction/cause.ts";
import type { Input } from "../../task.ts";
import type { Translation } from "../format.ts";
import { COMMA_NUMBERS, type ColumnType, TEXT } from "./column-types.ts";
import { type Finding, fail, finding, place } from "./findings.ts";
import { type Frame, findFrame } from "./frame.ts";
import { chooseKeys } from "./keys.ts";
import type { CsvLayout } from "./layout.ts";
import { Pages } from "./pages.ts";
import { RowWriter } from "./row-writer.ts";
import { type ByteRange, type CsvSizes, Rows, SIZES } from "./rows.ts";
import type { Punctuation } from "./splitter.ts";
import { findBadByte, Survey } from "./survey.ts";

/** A survey under one reading of backslashes. */
interface Attempt {
  survey: Survey;
  punctuation: Punctuation;
  open(range: ByteRange): Rows;
  findings: Finding[];
}

const BACKSLASHES = String.raw`This file puts a backslash before a quote in a cell. Between quotes, \" was read as " and \\ as \.`;

/** Yields the byte offset that it has reached. Throws a `JsonError` for a fault in the input. */
export function* readCsv(
  input: Input,
  options: Omit<ReadOptions, "dialect">,
  ownSizes: Partial<CsvSizes> = {},
): Generator<number, Translation & { layout: CsvLayout }> {
  const sizes = { ...SIZES, ...ownSizes };
  const frame = yield* findFrame(input.bytes, options.delimiter, options.header);
  const { survey, punctuation, open, findings } = yield* surveyTable(input, frame, options.header, sizes);
  const { header, width, rowCount } = survey;
  if (!header && rowCount === 0) throw new JsonError([wholeInputProblem("empty", "The input is empty.")]);
  const typed = options.inferTypes ? survey.types.decide(width, frame.delimiter) : undefined;
  const types = typed?.types ?? Array<ColumnType>(width).fill(TEXT);
  const named = header && chooseKeys(header, width, options.nestKeys);
  const found = [frame.findings, findings, survey.findings(), named?.findings ?? [], typed?.findings ?? []].flat();
  const cautions = yield* place(input, found, "warning", frame.to);
  const writer = new RowWriter({ types, keys: named?.keys, headerWidth: header?.length ?? width });
  const pages = new Pages({ start: frame.from, body: { from: survey.bodyStart, to: frame.to }, open, writer }, sizes);
  return {
    layout: {
      delimiter: frame.delimiter,
      hasHeader: options.header,
      titleRows: frame.titleRows,
      hasDecimalCommas: types.includes(COMMA_NUMBERS),
      rows: rowCount,
      columns: width,
      types,
      spelling: {
        table: { from: frame.from, to: frame.to },
        punctuation,
        nestKeys: options.nestKeys,
        contents: typed?.contents ?? [],
      },
    },
    bytes: pages,
    cautions,
    copies: named?.firstKeys.size ? { firstKeys: named.firstKeys } : undefined,
    write: () => pages.write(),
    get reached(): number {
      return pages.reached;
    },
    toOriginal: (byteOffsets) => pages.toOriginal(byteOffsets),
  };
}

/** `"C:\dir\"` is sound CSV, so `\"` is an escape only if the file is broken without that reading and sound with it. */
function* surveyTable(input: Input, frame: Frame, hasHeader: boolean, sizes: CsvSizes): Generator<number, Attempt> {
  const attempt = (hasBackslashes: boolean): Attempt => {
    const punctuation = { delimiter: frame.delimiter, isPadded: frame.isPadded, hasBackslashes };
    const open = (range: ByteRange): Rows => new Rows(input.bytes, range, punctuation, sizes);
    return { survey: new Survey(input, open(frame), hasHeader), punctuation, open, findings: [] };
  };
  const inTitles = findBadByte(input, input.bytes.read(frame.titleStart, frame.from), frame.titleStart);
  if (inTitles) return yield* fail(input, inTitles);
  let chosen = attempt(false);
  const plain = chosen.survey;
  while (plain.step() && !plain.badQuote?.isEscaped) yield plain.reached;
  if (plain.badQuote?.isEscaped) {
    const escaped = attempt(true);
    while (escaped.survey.step() && !escaped.survey.badQuote) yield Math.max(escaped.survey.reached, plain.reached);
    const from = plain.badQuote.byteOffset;
    escaped.findings.push(finding({ from, to: from + 1 }, quoteless(BACKSLASHES)));
    if (!escaped.survey.badQuote) chosen = escaped;
    else while (plain.step()) yield Math.max(escaped.survey.reached, plain.reached);
  }
  return chosen.survey.fault ? yield* fail(input, chosen.survey.fault) : chosen;
}
