/* The order of the rows by one column. It is stable, and numbers go by their exact values. */
import { compareNumbers } from "../exact/numbers.ts";
import { LIMITS } from "../limits.ts";
import { limitError } from "../problem.ts";
import { decodeText } from "../text/utf8.ts";
import type { ValueType } from "../text/value-type.ts";
import type { Work } from "../work.ts";
import type { Order } from "./rows.ts";
import type { Cell, Table } from "./table.ts";

/** Null and absent cells come last in both directions. */
const RANKS: Record<ValueType, number> = { number: 0, string: 1, boolean: 2, other: 3, array: 4, object: 5, null: 6 };
const ABSENT = 7;
const STEPS_PER_PAUSE = 4096;
/** Texts that agree this far count as equal. */
const SORTED_BYTES = 4096;

/** As people expect of a table: `a` before `B`, `é` beside `e`, and `item 9` before `item 10`. */
export const compareWords = new Intl.Collator(undefined, { numeric: true }).compare;

/** A double stands for a number of up to 15 digits and no exponent. Any other needs its text to break a tie. */
function isRough(text: string): boolean {
  return text.length > 15 || /e/i.test(text);
}

/** A merge sort, since the built-in one cannot pause. */
function* sortStably(count: number, compare: (a: number, b: number) => number): Work<Uint32Array> {
  let [source, target] = [new Uint32Array(count).map((_, at) => at), new Uint32Array(count)];
  for (let width = 1; width < count; width *= 2, [source, target] = [target, source])
    for (let start = 0; start < count; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, count), Math.min(start + 2 * width, count)];
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && compare(source[left], source[right]) <= 0);
        target[at] = takesLeft ? source[left++] : source[right++];
        if (at % STEPS_PER_PAUSE === 0) yield;
      }
    }
  return source;
}

class Keys {
  private readonly ranks: Uint8Array;
  /** A number's double, or for any other value the number of its text. */
  private readonly values: Float64Array;
  private readonly exact: (string | undefined)[] = [];
  private readonly numbered = new Map<string, number>();
  private textBytes = 0;
  private places = new Uint32Array(0);

  constructor(count: number) {
    this.ranks = new Uint8Array(count).fill(ABSENT);
    this.values = new Float64Array(count);
  }

  add(table: Table, row: number, cell: Cell): void {
    const { numbered, exact } = this;
    this.ranks[row] = RANKS[cell.type];
    if (cell.type === "number") {
      const text = decodeText(cell.piece.index.bytes, cell.from, cell.to);
      this.values[row] = Number(text);
      if (!isRough(text)) return;
      while (exact.length < row) exact.push(undefined);
      exact.push(text);
      return;
    }
    const text = table.textOf(cell, SORTED_BYTES);
    if (!numbered.has(text)) {
      numbered.set(text, numbered.size);
      this.textBytes += text.length;
      if (this.textBytes > LIMITS.sortedTextBytes) throw limitError("sortedRows");
    }
    this.values[row] = numbered.get(text) as number;
  }

  /** Each text is compared by the collator as few times as can be, however often it repeats. */
  *rankTexts(): Work {
    const texts = [...this.numbered.keys()];
    const order = yield* sortStably(texts.length, (a, b) => compareWords(texts[a], texts[b]));
    this.places = new Uint32Array(texts.length);
    for (const [place, number] of order.entries()) this.places[number] = place;
  }

  compare(a: number, b: number, sign: number): number {
    const { ranks, values, exact, places } = this;
    if (ranks[a] >= RANKS.null || ranks[b] >= RANKS.null) return ranks[a] - ranks[b];
    if (ranks[a] !== ranks[b]) return sign * (ranks[a] - ranks[b]);
    if (ranks[a] !== RANKS.number) return sign * (places[values[a]] - places[values[b]]);
    if (values[a] !== values[b]) return values[a] < values[b] ? -sign : sign;
    if (exact[a] === exact[b]) return 0;
    return sign * compareNumbers(exact[a] ?? String(values[a]), exact[b] ?? String(values[b]));
  }
}

export function* sortRows(table: Table, column: number, isDescending: boolean): Work<Order> {
  const { count } = table.rows;
  if (count > LIMITS.sortedRows) throw limitError("sortedRows");
  const [keys, from, length] = [new Keys(count), new Float64Array(count), new Uint32Array(count)];
  yield* table.eachRow((row, number) => {
    const { index, offsetOf } = row.piece;
    from[number] = offsetOf(index.startOf(row.node));
    length[number] = index.to[row.node] - index.startOf(row.node);
    table.eachCell(row, (cell) => keys.add(table, number, cell), column);
  });
  yield* keys.rankTexts();
  return { order: yield* sortStably(count, (a, b) => keys.compare(a, b, isDescending ? -1 : 1)), from, length };
}
