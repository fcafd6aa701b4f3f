import fc from "fast-check";

/** Every property test is seeded, so a failure repeats. */
export const SEEDED = { seed: 20_260_101, numRuns: 300 };

const blank = fc.constantFrom("", "", "", " ", "\n", "\t", "\r\n", "\r", "      ");
const piece = fc.oneof(
  fc.constantFrom(
    "a",
    "B",
    "7",
    " ",
    "'",
    "/",
    "*/",
    "//",
    ",",
    ":",
    "}",
    "[",
    "é",
    "€",
    "😀",
    "\u2028",
    "\u0800",
    "\ud7ff",
  ),
  fc.constantFrom(
    '\\"',
    "\\\\",
    "\\/",
    "\\n",
    "\\t",
    "\\u0000",
    "\\u0005",
    "\\u00e9",
    "\\u0061",
    "\\udc4d",
    "\\ud83d\\ude00",
  ),
);
export const stringToken = fc.array(piece, { maxLength: 6 }).map((pieces) => `"${pieces.join("")}"`);
const numberToken = fc.stringMatching(/^-?(0|[1-9][0-9]{0,22})(\.[0-9]{1,9})?([eE][+-]?[0-9]{1,2})?$/);
const keyToken = fc.oneof(stringToken, fc.constantFrom('"a"', '"b"', '"class"', '"__proto__"', '"10"', '"NaN"'));

const separated = (entries: string[][]): string[] => entries.flatMap((entry, at) => (at > 0 ? [",", ...entry] : entry));

/** A document as its tokens, in spellings that JSON.stringify would never produce. */
export const tokens = fc.letrec<{ value: string[] }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fc.oneof(stringToken, numberToken, fc.constantFrom("true", "false", "null")).map((token) => [token]),
    fc.array(tie("value"), { maxLength: 4 }).map((items) => ["[", ...separated(items), "]"]),
    fc
      .array(fc.tuple(keyToken, tie("value")), { maxLength: 4 })
      .map((members) => ["{", ...separated(members.map(([key, value]) => [key, ":", ...value])), "}"]),
  ),
})).value;

export const document = fc.tuple(tokens, fc.array(blank, { minLength: 1, maxLength: 9 })).map(([parts, blanks]) => ({
  minified: parts.join(""),
  text: parts.map((part, at) => blanks[at % blanks.length] + part).join("") + blanks[0],
}));

export const text = document.map(({ text }) => text);

export const chunkSizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 6 });

export function split(bytes: Uint8Array, sizes: number[]): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += chunks[chunks.length - 1].length) {
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}
