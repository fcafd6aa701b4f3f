/* What was typed as YAML, in the manner of the text round it, and so that readers of 1.1 and 1.2 agree on it. */
import { resolvePlain } from "../formats/yaml/resolve.ts";
import { inDoubleQuotes, mayBeOtherType, needsEscapes, spellExponent, spellString } from "../formats/yaml/spelling.ts";
import { unescapeString } from "../text/strings.ts";
import { booleanLike } from "./booleans.ts";

const HEADER = /^([|>])([+-]?)([ \t]*(?:#.*)?)(\r?\n)$/;
const OLD_BOOLEAN = /^(?:y|n|yes|no|on|off)$/i;
/** Numbers to YAML 1.2 whose digits do not survive, or that 1.1 reads in another way: `007`, `0o17`, `+4930123`. */
const CODE = /^[-+]?0[\do]|^\+\d{7,}$/;
/** In `[a, "b", {c: d}]`: what is quoted, a comment, or a plain scalar. */
const FLOW_TOKEN = /"(?:[^"\\]|\\.)*"|'[^']*'|#.*|[^\s,[\]{}:](?:[^\s,[\]{}:]|:(?=[^\s,[\]{}])| +(?=[^\s,[\]{}:#]))*/g;

/** The text that a new scalar follows. */
export interface YamlManner {
  /** The scalar that it replaces, or its neighbour, as written. */
  like: string;
  /** Some of the text round it. */
  near: string;
  /** It stands between brackets. */
  isInFlow: boolean;
}

/** `0644` and `0755` have one form, as do `yes` and `off`, and two dates. */
function formOf(plain: string): string {
  return OLD_BOOLEAN.test(plain) ? "yes" : plain.replace(/(^0(?=\d))?\d+/g, (_, zero) => (zero ? "09" : "9"));
}

/** The file has such a value with no quotes here, so its readers may count on the type that they give it. */
function isOfSameKind(plain: string, like: string): boolean {
  return mayBeOtherType(like) && formOf(plain) === formOf(like);
}

export function spellYamlString(value: string, { like, near, isInFlow }: YamlManner): string {
  const isPlain = spellString(value) === value && !(isInFlow && /[,?[\]{}]/.test(value));
  const isQuoted = /^["']/.test(like);
  if (!isQuoted && (isPlain || (isOfSameKind(value, like) && resolvePlain(value).type === "str"))) return value;
  const isSingle = isQuoted ? like[0] === "'" : /[-:,[{] *'/.test(near) && !near.includes('"');
  return isSingle && !/[\t\n]/.test(value) && !needsEscapes(value)
    ? `'${value.replaceAll("'", "''")}'`
    : inDoubleQuotes(value);
}

/** A number, a boolean or null. Undefined if `typed` is to be a string. */
export function spellLiteral(typed: string, like: string): string | undefined {
  const { type, json } = resolvePlain(typed);
  if (type === "str" || typed === "") return undefined;
  if (type === "bool") return booleanLike(typed, like);
  if (isOfSameKind(typed, like)) return typed;
  if (CODE.test(typed)) return undefined;
  return type === "float" && /e/i.test(json) ? spellExponent(json) : typed;
}

/** `[SE, no]` becomes `[SE, "no"]`. The scalars that `like` had stay as they are. */
function spellFlow(typed: string, { like, near }: YamlManner): string {
  const kept = new Set(like.match(FLOW_TOKEN));
  return typed.replace(FLOW_TOKEN, (token) =>
    kept.has(token) || !mayBeOtherType(token) || token === "<<"
      ? token
      : (spellLiteral(token, "") ?? spellYamlString(token, { like: "", near, isInFlow: true })),
  );
}

/** `json` is what `typed` reads as by itself, if it is valid. */
export function spellYamlValue(typed: string, json: string | undefined, manner: YamlManner): string {
  const [trimmed, { like }] = [typed.trim(), manner];
  if (/^[[{]/.test(trimmed)) return spellFlow(trimmed, manner);
  if (json?.[0] !== '"' || !/^(["']).*\1$/s.test(trimmed))
    return spellLiteral(trimmed, like) ?? spellYamlString(typed, manner);
  const model = /^["']/.test(like) ? like : trimmed;
  if (model[0] === trimmed[0] && !needsEscapes(trimmed) && !trimmed.includes("\n")) return trimmed;
  return spellYamlString(unescapeString(json.slice(1, -1)), { ...manner, like: model });
}

/** After the `count`th character that is not whitespace. */
function afterMarks(text: string, count: number): number {
  let at = 0;
  for (let left = count; left > 0 && at < text.length; at++) if (/\S/.test(text[at])) left--;
  return at;
}

function countMarks(text: string): number {
  return text.replace(/\s/g, "").length;
}

/**
 * `written` is the block that holds `old`. Undefined if it is none, or cannot hold `value`; its caller checks the rest.
 * Only whitespace differs between a block and its value, so the other characters lead from one to the other.
 */
export function inBlock(written: string, old: string, value: string): string | undefined {
  const end = written.indexOf("\n") + 1;
  const [, style, chomping, comment, newline] = HEADER.exec(written.slice(0, end)) ?? [];
  const [before, after] = [old.trimEnd(), value.trimEnd()];
  if (!style || before === "" || after === "" || needsEscapes(value)) return undefined;
  let [same, sameAtEnd] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  while (same < shorter && before[same] === after[same]) same++;
  while (same + sameAtEnd < shorter && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) sameAtEnd++;
  const [head, tail] = [after.slice(0, same).trimEnd(), after.slice(after.length - sameAtEnd).trimStart()];

  const body = written.slice(end);
  const [, indent] = /^( *)\S/m.exec(body) ?? [];
  const from = head ? afterMarks(body, countMarks(head)) : body.search(/\S/);
  const to = tail ? afterMarks(body, countMarks(body) - countMarks(tail) + 1) - 1 : body.length;
  const changed = after
    .slice(head.length, after.length - tail.length)
    .replace(/\n+/g, (breaks) => newline.repeat(breaks.length + Number(style === ">")) + indent);
  const ending = value.endsWith("\n") ? chomping.replace("-", "") : "-";
  return style + ending + comment + newline + body.slice(0, from) + changed + body.slice(to);
}
