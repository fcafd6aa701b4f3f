/* The smallest edit to an entry between commas, in the layout of its neighbours. No comment is ever removed. */
import { isIdentifier, quoteString, toSingleQuotes } from "../text/strings.ts";
import { type ByteEdit, type Part, type Plan, replacing, type Site, type Span } from "./command.ts";
import type { Surroundings } from "./surroundings.ts";

/** How far round an entry the habits of the text are looked for. */
export const NEAR = 200;
const BLANK = /[ \t\r\n]/;
const COMMENT = String.raw`(?:\/\/|#)[^\r\n]*(?![^\r\n])|\/\*(?:[^*]|\*(?!\/))*\*\/`;
const UP_TO_COMMA = new RegExp(String.raw`(?:[ \t\r\n]|${COMMENT})*,`);
const COMMENT_TO_LINE_END = new RegExp(String.raw`(?:[ \t]*(?:${COMMENT}))+[ \t]*(?![^\r\n])`);

/** In the quotes that the text at `like` has. */
export function quotedLike(text: Surroundings, like: number, value: string): string {
  const json = quoteString(value);
  return text.between(like, like + 1) === "'" ? toSingleQuotes(json.slice(1, -1)) : json;
}

/** The same, or where that is no string, in single quotes if the text round it has no others. */
export function quotedLikeNear(text: Surroundings, like: number, value: string): string {
  const near = text.between(like - NEAR, like + NEAR);
  const isSingle = near.includes("'") && !near.includes('"') && /^[^'"\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}]*$/u.test(value);
  return isSingle ? `'${value}'` : quotedLike(text, like, value);
}

function keyLike(text: Surroundings, { start, from }: Span, key: string): string {
  const isBare = start < from && !/["']/.test(text.between(start, start + 1));
  return !isBare ? quotedLike(text, start, key) : isIdentifier(key) ? key : quotedLikeNear(text, start, key);
}

/** That of a member, or else of any that is near. */
export function colonLike(text: Surroundings, { keyTo, from }: Span): string {
  const own = text.between(keyTo, from);
  if (/^[ \t]*:[ \t]*$/.test(own)) return own;
  return /["']:[^ \t]/.test(text.between(from - NEAR, from + NEAR)) ? ":" : ": ";
}

/** What follows a comma in this container. */
function separatorOf(text: Surroundings, { own, previous, next }: Site): string {
  const lead = text.before((previous || !next ? own : next).start, BLANK);
  const [ownLine] = /(?:\r\n?|\n)[ \t]*$/.exec(lead) ?? [];
  return ownLine ?? (previous || next ? lead : colonLike(text, own).endsWith(" ") ? " " : "");
}

function insertAfter(text: Surroundings, site: Site, entry: Part[]): ByteEdit[] {
  const { to } = site.own;
  if (site.isRecord) return [replacing(to, to, text.newline(to), ...entry)];
  const separator = separatorOf(text, site);
  const comma = text.after(to, /[ \t]*,/);
  const comment = /[\r\n]/.test(separator) ? text.after(to + comma.length, COMMENT_TO_LINE_END) : "";
  if (!comment) return [replacing(to, to, ",", separator, ...entry)];
  // The comment is about this entry, and stays on its line.
  const end = to + comma.length + comment.length;
  return comma
    ? [replacing(end, end, separator, ...entry, ",")]
    : [replacing(to, to, ","), replacing(end, end, separator, ...entry)];
}

function remove(text: Surroundings, { own, previous, next, container, isRecord }: Site): ByteEdit[] {
  const { start, to } = own;
  if (isRecord) return [next || !previous ? replacing(start, next?.start ?? to) : replacing(previous.to, to)];
  const toComma = text.after(to, UP_TO_COMMA);
  const isCommaApart = /[^ \t\r\n,]/.test(toComma);
  const end = isCommaApart ? to : to + toComma.length;
  const commaAt = (from: number, gap: string): ByteEdit[] =>
    gap ? [replacing(from + gap.length - 1, from + gap.length)] : [];
  const [lead, trail] = [text.before(start, BLANK), text.after(end, /[ \t\r\n]*/)];
  const [from, isLastOnLine] = [start - lead.length, /^[ \t]*[\r\n]/.test(trail)];
  const isAlone = container && from === container.from + 1 && end + trail.length === container.to - 1;
  if (isAlone) return [replacing(from, end + trail.length)];

  const earlier = previous && !toComma ? text.after(previous.to, UP_TO_COMMA) : "";
  const followsComma = previous && from === previous.to + text.after(previous.to, UP_TO_COMMA).length;
  // A line break before the entry may end a comment, so it goes only if another follows.
  const endsContainer = end + trail.length === (container?.to ?? 0) - 1;
  const takesLead = isLastOnLine ? previous || /[\r\n]/.test(lead) : followsComma && endsContainer;
  const entry = takesLead ? replacing(from, end) : replacing(start, end + trail.length);
  return [...commaAt(previous?.to ?? 0, earlier), entry, ...commaAt(to, isCommaApart ? toComma : "")];
}

/** How a key is written, and what stands between it and its value. */
interface KeySpelling {
  key: string;
  colon: string;
}

/** In the order of the text. For `inside`, the site is that of an empty container. */
export function editPunctuated(text: Surroundings, site: Site, plan: Plan, given?: KeySpelling): ByteEdit[] {
  const { own } = site;
  if (plan.kind === "value") return [replacing(own.from, own.to, plan.value)];
  if (plan.kind === "delete") return remove(text, site);
  const { key, colon } =
    given ??
    (plan.key === undefined
      ? { key: "", colon: "" }
      : { key: keyLike(text, own, plan.key), colon: colonLike(text, own) });
  if (plan.kind === "key") return [replacing(own.start, own.keyTo, key)];
  const entry = [key + colon, plan.value ?? { from: own.from, to: own.to }];
  return plan.kind === "after" ? insertAfter(text, site, entry) : [replacing(own.from + 1, own.from + 1, ...entry)];
}
