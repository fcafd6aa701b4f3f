/* What is written before an entry's value: the comma, the line break, the key and the colon. */
import { COLON, COMMA, SPACE } from "../text/codes.ts";
import { countCharacters } from "../text/position.ts";
import type { Frame } from "./frame.ts";
import type { Printer } from "./printer.ts";
import { writeKey } from "./scalars.ts";

/** Writes what comes between the last entry, or the opening bracket, and the next entry. */
export function separate(out: Printer, frame: Frame, ownsLine: boolean, hasBlankLine: boolean): void {
  const { pen, isExpanded } = frame;
  const isFirst = frame.written === 0;
  if (isFirst && frame.closer === 0) {
    frame.onLine = 1;
    return;
  }
  const isDue = isFirst ? pen.breakAfterOpen : frame.onLine >= pen.entriesPerLine || frame.trailing.length > 0;
  const breaks = frame.isRecords || ownsLine || (isExpanded && isDue) || (hasBlankLine && isExpanded);
  const leadsLine = breaks && isExpanded && pen.commaFirst && !frame.isRecords;
  if (!isFirst && !leadsLine && !frame.isRecords) out.push(COMMA);
  if (frame.trailing.length > 0) out.commentsAfter(frame.trailing);
  if (frame.isRecords) out.note(pen.minify ? "jsonl" : "text");

  if (!breaks && !out.mustBreak) {
    const isPadded = frame.isObject ? pen.padObjects : pen.padArrays;
    if (isFirst ? isPadded : pen.spaceAfterComma) out.push(SPACE);
    frame.onLine++;
    return;
  }
  if (hasBlankLine && !isFirst) out.bareBreak();
  out.lineBreak();
  frame.onLine = 1;
  if (!leadsLine) return;
  out.push(isFirst ? SPACE : COMMA);
  if (pen.spaceAfterComma) out.push(SPACE);
}

export function writeLabel(out: Printer, { pen, ruling, isExpanded, keyWidth }: Frame, member: number): void {
  const from = out.length;
  writeKey(out, ruling.piece.index, member, pen);
  const padding = keyWidth > 0 ? keyWidth - countCharacters(out.bytes, from, out.length) : 0;
  if (pen.spaceBeforeColon) out.push(SPACE);
  out.push(COLON);
  if (isExpanded && pen.breakAfterKey) {
    out.indent(pen.indentBytes);
    out.lineBreak();
    return;
  }
  if (pen.spaceAfterColon) out.push(SPACE);
  if (padding > 0) out.spaces(padding);
}
