/* What a scalar is in the core schema of YAML 1.2, as JSON with the same digits. */
import { about, quoteless, type Wording } from "../../redaction/cause.ts";
import { quoteString } from "../../text/strings.ts";
import { excerpt } from "../../tolerant/departures.ts";

export interface Resolved {
  type: "str" | "int" | "float" | "bool" | "null";
  json: string;
  warning?: Wording;
}

/** Most strings are known to be such by their first character. */
const MAY_BE_TYPED = /^(?:[-+.\d~nNtTfF]|$)/;
const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(\.\d*)?([eE][-+]?\d+)?$/;
const RADIX = /^(?:0x[\da-fA-F]+|0o[0-7]+)$/;
const NON_FINITE = /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const TRUE_IN_1_1 = /^(?:y|Y|yes|Yes|YES|on|On|ON)$/;
const FALSE_IN_1_1 = /^(?:n|N|no|No|NO|off|Off|OFF)$/;
/** `0b11`, `-0x1F`, `1_000` and `1:30`. */
const NUMBER_IN_1_1 = /^[-+]?(?:0b[01_]+|0x[\da-fA-F_]+|\d[\d_]*(?::[\d:]*\d)?(?:\.[\d_]*)?)$/;
/** With so many digits, a plus is more likely that of a telephone number. */
const TELEPHONE_DIGITS = 7;

const WORDS = new Map<string, Resolved>([
  ...["", "~", "null", "Null", "NULL"].map((word) => [word, { type: "null", json: "null" }] as const),
  ...["true", "True", "TRUE"].map((word) => [word, { type: "bool", json: "true" }] as const),
  ...["false", "False", "FALSE"].map((word) => [word, { type: "bool", json: "false" }] as const),
]);

export function asString(text: string, warning?: Wording): Resolved {
  return { type: "str", json: quoteString(text), warning };
}

export function resolvePlain(text: string): Resolved {
  if (!MAY_BE_TYPED.test(text)) return asString(text);
  const decimal = DECIMAL.exec(text);
  if (decimal) return resolveDecimal(decimal);
  if (RADIX.test(text)) return { type: "int", json: BigInt(text).toString() };
  if (NON_FINITE.test(text))
    return {
      ...asString(text, about(`JSON has no number ${text},`, "JSON has no such number,", "so it becomes a string.")),
      type: "float",
    };
  return WORDS.get(text) ?? asString(text);
}

/** `+1` is 1, `.5` is 0.5, `1.` is 1.0 and `007` is 7. */
function resolveDecimal([text, sign, whole, fraction = "", exponent = ""]: RegExpExecArray): Resolved {
  const type = fraction || exponent ? "float" : "int";
  const digits = whole.length > 1 && whole[0] !== "0" ? whole : whole.replace(/^0+/, "") || "0";
  const json = `${sign === "-" ? sign : ""}${digits}${fraction === "." ? ".0" : fraction}${exponent}`;
  const lost =
    digits.length < whole.length
      ? "leading zero"
      : sign === "+" && type === "int" && whole.length >= TELEPHONE_DIGITS
        ? "plus"
        : "";
  if (!lost) return { type, json };
  const isOctal = type === "int" && digits.length > 1 && /^0[0-7]{1,20}$/.test(whole);
  const octal = isOctal
    ? ` YAML 1.1 reads it as octal, which is ${sign === "-" ? sign : ""}${BigInt(`0o${whole}`)}.`
    : "";
  const warning = about(
    `${excerpt(text)} is read as the number ${excerpt(json)}, with no ${lost}.${octal}`,
    `This is read as a number, with no ${lost}.`,
    "Put it in quotes if it is text.",
  );
  return { type, json, warning };
}

/** For a plain string in a document that says `%YAML 1.1`. */
export function describeOldMeaning(text: string): Wording | undefined {
  const meaning = TRUE_IN_1_1.test(text)
    ? "true"
    : FALSE_IN_1_1.test(text)
      ? "false"
      : NUMBER_IN_1_1.test(text) && "a number";
  return meaning
    ? about(`${excerpt(text)} is ${meaning}`, "This is not a string", "in YAML 1.1. It stays a string, as in YAML 1.2.")
    : undefined;
}

/** `name` is that of a standard tag, such as `int`. Undefined if it is not one for scalars. */
export function resolveTagged(name: string, text: string): Resolved | undefined {
  if (name === "str") return asString(text);
  if (name === "binary")
    return asString(text.replace(/\s+/g, ""), quoteless("JSON has no !!binary, so its Base64 is kept as a string."));
  if (name === "timestamp")
    return asString(text, quoteless("JSON has no !!timestamp, so its text is kept as a string."));
  if (name === "bool" && TRUE_IN_1_1.test(text)) return WORDS.get("true");
  if (name === "bool" && FALSE_IN_1_1.test(text)) return WORDS.get("false");
  if (!["int", "float", "bool", "null"].includes(name)) return undefined;
  const resolved = resolvePlain(text);
  if (resolved.type === name || (name === "float" && resolved.type === "int")) return resolved;
  return asString(
    text,
    about(`"${excerpt(text)}"`, "This", `is not a !!${name} in YAML 1.2, so it is kept as a string.`),
  );
}
