/* JSON numbers by their exact decimal value, never as doubles. */
import { compareText } from "../spans/keys.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { DOT, NINE } from "../text/codes.ts";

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

/** The same text for every spelling of one value. */
export function canonicalNumber(text: string): string {
  if (/^-?[1-9](?:\d*[1-9])?$/.test(text)) return text;
  const { sign, digits, exponent } = decompose(text);
  const zeros = exponent - BigInt(digits.length);
  return sign === 0 ? "0" : `${sign < 0 ? "-" : ""}${digits}${zeros === 0n ? "" : `e${zeros}`}`;
}

/** With no fraction and no exponent. */
export function isDigitsAlone({ bytes, from, to }: SpanIndex, node: number): boolean {
  for (let at = from[node] + 1; at < to[node]; at++) if (bytes[at] === DOT || bytes[at] > NINE) return false;
  return true;
}

/** `1.0` and `1e3` are. */
export function isWhole(text: string): boolean {
  const { sign, digits, exponent } = decompose(text);
  return sign === 0 || exponent >= digits.length;
}

/** A test for the multiples of `divisor`, which is above zero. */
export function multiplesOf(divisor: string): (text: string) => boolean {
  const unit = decompose(divisor);
  const [factor, power] = [BigInt(unit.digits), unit.exponent - BigInt(unit.digits.length)];
  // More zeros would bring only twos and fives that the factor has no use for.
  const mostZeros = BigInt(4 * unit.digits.length);
  return (text) => {
    const { sign, digits, exponent } = decompose(text);
    const zeros = exponent - BigInt(digits.length) - power;
    if (sign === 0 || zeros < 0n) return sign === 0;
    return factor === 1n || (BigInt(digits) * 10n ** (zeros < mostZeros ? zeros : mostZeros)) % factor === 0n;
  };
}
