/*
 * An editor holds every line break as LF. Workers and files get the text with its own breaks, so what
 * a worker says of a text counts a CRLF as two units where the editor counts one.
 */
import type { ChangeSet, Text } from "@codemirror/state";
import type { Range } from "../../engine/problem.ts";
import { BREAKS, IS_CR, IS_CRLF, IS_LF, type LineBreaks } from "../../worker/line-breaks.ts";

export interface Lines {
  text: Text;
  lineBreaks: LineBreaks;
}

/** A range of the text as a string, with its own line breaks. */
export function sliceLines({ text, lineBreaks }: Lines, from: number, to: number): string {
  if (typeof lineBreaks === "string") return text.sliceString(from, to, lineBreaks);
  let line = text.lineAt(from).number - 1;
  return text.sliceString(from, to).replace(/\n/g, () => BREAKS[lineBreaks[line++]]);
}

export function cutLines({ text, lineBreaks }: Lines, from: number, to = text.length): Lines {
  const own = typeof lineBreaks === "string" ? lineBreaks : lineBreaks.subarray(text.lineAt(from).number - 1);
  return { text: text.slice(from, to), lineBreaks: own };
}

/** Gives how many of the first `count` breaks are CRLF. */
function pairCounter(lineBreaks: LineBreaks): (count: number) => number {
  if (typeof lineBreaks === "string") return (count) => count;
  const sums = new Uint32Array(lineBreaks.length + 1);
  for (let at = 0; at < lineBreaks.length; at++) sums[at + 1] = sums[at] + Number(lineBreaks[at] === IS_CRLF);
  return (count) => sums[count];
}

/** Moves a worker's ranges to the editor's offsets. The middle of a CRLF becomes the end of its line. */
export function inEditor<Item extends Range>({ text, lineBreaks }: Lines, items: Item[]): Item[] {
  if (lineBreaks === "\n" || lineBreaks === "\r" || items.length === 0) return items;
  const pairsIn = pairCounter(lineBreaks);
  const move = (offset: number): number => {
    let [low, high] = [1, text.lines];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (text.line(middle).from + pairsIn(middle - 1) <= offset) low = middle;
      else high = middle - 1;
    }
    return Math.min(offset - pairsIn(low - 1), text.line(low).to);
  };
  return items.map((item) => ({ ...item, from: move(item.from), to: move(item.to) }));
}

/** The kinds of `before` with those of each change put in. `written` has them, if the changes brought their own. */
function spliceKinds(before: Uint8Array, text: Text, changes: ChangeSet, written: number[] | undefined): Uint8Array {
  const splices: { start: number; end: number; added: number }[] = [];
  let length = before.length;
  changes.iterChanges((from, to, _fromB, _toB, { lines }) => {
    const [first, last] = [text.lineAt(from), text.lineAt(to)];
    if (lines === 1 && first.number === last.number) return;
    // Whole lines that go with the break before them, as in `a[⏎b]⏎`, leave `a` its own.
    const shift = Number(lines === 1 && from === first.to && to === last.to && to < text.length);
    splices.push({ start: first.number - 1 + shift, end: last.number - 1 + shift, added: lines - 1 });
    length += lines - 1 - (last.number - first.number);
  });
  if (splices.length === 0) return before;
  const kinds = new Uint8Array(length);
  let [read, filled, taken] = [0, 0, 0];
  for (const { start, end, added } of splices) {
    kinds.set(before.subarray(read, start), filled);
    filled += start - read;
    // New breaks repeat those that they replace, or else that of their line. The last line has none.
    const last = Math.min(Math.max(start, end - 1), before.length - 1);
    for (let at = 0; at < added; at++) kinds[filled++] = written?.[taken++] ?? before[Math.min(start + at, last)];
    read = end;
  }
  kinds.set(before.subarray(read), filled);
  return kinds;
}

/** The line breaks of `after`, which `changes` made. `inserted` is what they put in, with the breaks that it came with. */
export function carryLineBreaks(
  { text, lineBreaks }: Lines,
  changes: ChangeSet,
  after: Text,
  inserted = "",
): LineBreaks {
  if (typeof lineBreaks === "string") return lineBreaks;
  if (after.lines === 1) return BREAKS[lineBreaks[0]];
  const own = inserted.includes("\r") ? inserted.match(/\r\n?|\n/g) : undefined;
  const written = own?.map((each) => BREAKS.indexOf(each as "\n"));
  let kinds = spliceKinds(lineBreaks, text, changes, written);
  // A CR, an empty line and an LF would read back as one CRLF, and a line would be gone.
  changes.iterChangedRanges((_fromA, _toA, from, to) => {
    for (let at = after.lineAt(from).number - 1, last = after.lineAt(to).number; at <= last; at++) {
      if (kinds[at - 1] !== IS_CR || kinds[at] !== IS_LF || after.line(at + 1).length > 0) continue;
      if (kinds === lineBreaks) kinds = kinds.slice();
      kinds[at] = IS_CRLF;
    }
  });
  return kinds;
}
