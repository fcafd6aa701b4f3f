/* RFC 9535 comparisons. Numbers are compared by their digits, never as doubles. */
import { MASK } from "../options/table.ts";
import { compareText } from "../spans/keys.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { typeOf, type ValueType } from "../text/value-type.ts";
import type { Veil } from "./types.ts";

/** `text` is a decoded string, or any other scalar as written. */
export interface Operand {
  type: ValueType;
  text: string;
  /** Set for a container. */
  node?: number;
}

/** `undefined` is the RFC's "Nothing". */
export type MaybeOperand = Operand | undefined;

export function operandOf(index: SpanIndex, node: number, veil?: Veil): Operand {
  if (veil?.isMasked(node)) return { type: "string", text: MASK };
  const type = typeOf(index.firstByte[node]);
  if (index.isContainer(node)) return { type, text: "", node };
  return { type, text: type === "string" ? index.string(node) : index.text(node) };
}

/** A number as sign × 0.digits × 10^exponent, with no zero at either end of `digits`. */
function decompose(text: string): { sign: number; digits: string; exponent: bigint } {
  const [, minus, whole, fraction = "", power = "0"] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(
    text,
  ) as string[];
  const significant = (whole + fraction).replace(/^0+/, "");
  let length = significant.length;
  while (significant[length - 1] === "0") length--;
  return {
    sign: length === 0 ? 0 : minus ? -1 : 1,
    digits: significant.slice(0, length),
    exponent: BigInt(power) + BigInt(significant.length - fraction.length),
  };
}

export function compareNumbers(a: string, b: string): number {
  if (a === b) return 0;
  // Rounding keeps order, so doubles that differ settle it.
  const rough = Number(a) - Number(b);
  if (rough) return rough;
  const left = decompose(a);
  const right = decompose(b);
  if (left.sign !== right.sign || left.sign === 0) return left.sign - right.sign;
  if (left.exponent !== right.exponent) return left.exponent < right.exponent ? -left.sign : left.sign;
  return left.sign * compareText(left.digits, right.digits);
}

export function isLess(a: MaybeOperand, b: MaybeOperand): boolean {
  if (!a || !b || a.type !== b.type) return false;
  if (a.type === "number") return compareNumbers(a.text, b.text) < 0;
  return a.type === "string" && compareText(a.text, b.text) < 0;
}

export function visibleChildren(index: SpanIndex, container: number, veil?: Veil): number[] {
  const children = index.children(container);
  return veil ? children.filter((child) => !veil.isHidden(child)) : children;
}

function entriesOf(index: SpanIndex, container: number, veil?: Veil): Map<string | number, number> {
  const isObject = index.isObject(container);
  return new Map(visibleChildren(index, container, veil).map((child, at) => [isObject ? index.key(child) : at, child]));
}

export function isEqual(index: SpanIndex, first: MaybeOperand, second: MaybeOperand, veil?: Veil): boolean {
  if (!first || !second) return first === second;
  const pairs: [Operand, Operand][] = [[first, second]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [a, b] = pair;
    if (a.type !== b.type) return false;
    if (a.type === "number" ? compareNumbers(a.text, b.text) !== 0 : a.text !== b.text) return false;
    if (a.node === undefined || b.node === undefined || a.node === b.node) continue;
    const left = entriesOf(index, a.node, veil);
    const right = entriesOf(index, b.node, veil);
    if (left.size !== right.size) return false;
    for (const [key, child] of left) {
      const other = right.get(key);
      if (other === undefined) return false;
      pairs.push([operandOf(index, child, veil), operandOf(index, other, veil)]);
    }
  }
  return true;
}
