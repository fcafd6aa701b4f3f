/* Writes a value as other languages and dialects do. The tests and the benchmark share these. */

interface Style {
  string(text: string): string;
  key?(text: string): string;
  literals?: Record<string, string>;
  number?(value: number): string;
  colon?: string;
  /** What stands between two entries, and after the last. */
  comma: string;
  last?: string;
  /** Of an array. */
  brackets?: [string, string];
}

function write(value: unknown, style: Style): string {
  if (typeof value === "string") return style.string(value);
  if (typeof value === "number") return (style.number ?? String)(value);
  if (typeof value !== "object" || value === null) return style.literals?.[String(value)] ?? String(value);
  const [open, close] = Array.isArray(value) ? (style.brackets ?? "[]") : "{}";
  const entries = Array.isArray(value)
    ? value.map((item) => write(item, style))
    : Object.entries(value).map(
        ([key, item]) => `${(style.key ?? style.string)(key)}${style.colon ?? ": "}${write(item, style)}`,
      );
  // Python's `(1,)`.
  const last = style.last ?? (open === "(" && entries.length === 1 ? "," : "");
  return open + entries.join(style.comma) + (entries.length > 0 ? last : "") + close;
}

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };

/** As `repr` does: double quotes only round an apostrophe, and `\xa0` for what does not print. */
function pythonString(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const content = text.replace(/[\\\0-\x1f\x7f-\xa0\xad\u200b-\u200f\u2028\u2029\u3000]/g, (character) => {
    const digits = character.charCodeAt(0).toString(16);
    return SHORT_ESCAPES[character] ?? (digits.length > 2 ? `\\u${digits}` : `\\x${digits.padStart(2, "0")}`);
  });
  return quote + content.replaceAll(quote, `\\${quote}`) + quote;
}

const PYTHON: Style = { string: pythonString, literals: { true: "True", false: "False", null: "None" }, comma: ", " };
const bareKey = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key));

export function pythonStyle(value: unknown): string {
  return write(value, PYTHON);
}

/** With bare keys. */
export function json5Style(value: unknown): string {
  return write(value, { string: JSON.stringify, key: bareKey, comma: ", " });
}

/** As `pprint` breaks a long string, after a space. */
function inPieces(text: string): string {
  const pieces = text.match(/.{1,40}(?: |$)|.+/gs) ?? [""];
  return pieces.map(pythonString).join("\n  ");
}

export const STYLES: Record<string, (value: unknown) => string> = {
  Python: pythonStyle,
  "Python with tuples": (value) => write(value, { ...PYTHON, brackets: ["(", ")"] }),
  "Python with calls": (value) => write(value, { ...PYTHON, number: (number) => `Decimal('${number}')` }),
  pprint: (value) => write(value, { ...PYTHON, string: inPieces, key: pythonString, comma: ",\n " }),
  Ruby: (value) => write(value, { string: JSON.stringify, literals: { null: "nil" }, colon: "=>", comma: ", " }),
  "bare keys": json5Style,
  JavaScript: (value) =>
    write(value, {
      string: (text) => `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`,
      key: bareKey,
      number: (number) => (Number.isInteger(number) && number > 0 ? `0x${number.toString(16)}` : String(number)),
      literals: { null: "NaN" },
      comma: ",\n  ",
      last: ",\n",
    }),
  comments: (value) =>
    write(value, { string: JSON.stringify, comma: ', // a "note" é \n  /* one\n more */\n  ', last: " /* end */" }),
  "trailing commas": (value) => write(value, { string: JSON.stringify, comma: ",", last: "," }),
  "dropped commas": (value) => write(value, { string: JSON.stringify, comma: "\n" }),
};
