/* Edits to an entry of YAML. An anchor or a merge can make one change other data, so each is checked by its caller. */
import { KB } from "../limits.ts";
import { BracketScan, endsBlock } from "../text/brackets.ts";
import { type ByteEdit, type ByteRange, type Part, type Plan, replacing, type Site, type Span } from "./command.ts";
import { colonLike, editPunctuated, NEAR } from "./punctuated.ts";
import type { Surroundings } from "./surroundings.ts";
import { spellYamlString, type YamlManner } from "./yaml-text.ts";

/** A longer value is not put in a field. */
export const MOST_FIELD_BYTES = 64 * KB;
const UP_TO_LINE_END = /[^\r\n]*/;
const BLOCK_AFTER_DASH = /(?<=^[ -]*- +)[|>].*/s;
const ANCHOR = /(?<=[:,-])[ \t]+&[^\s,[\]{}]+/g;

/** The end of the last line of a block whose entries are at the column of `from`. */
function endOfBlock(text: Surroundings, from: number): number {
  const column = text.before(from, /[^\r\n]/).length;
  const isList = text.after(from, /-(?:\s|$)/) !== "";
  let end = from + text.after(from, UP_TO_LINE_END).length;
  for (let at = end; at < text.source.size; ) {
    const lineBreak = text.after(at, /\r\n?|\n/);
    const line = text.after(at + lineBreak.length, UP_TO_LINE_END);
    if (
      lineBreak &&
      (/^---/.test(line) || (isList ? endsBlock(line, column) : /^ *[^ #]/.test(line) && line.search(/[^ ]/) < column))
    )
      break;
    at += lineBreak.length + line.length;
    if (/^ *[^ #]/.test(line) || line.search(/[^ ]/) > column) end = at;
  }
  return end;
}

/** The reader gives a container as its first character, a block of text without its header, and an alias as its anchor. */
export function widen(text: Surroundings, span: Span): Span {
  const isMember = span.start !== span.from;
  const { start, keyTo } = span;
  let { from, to } = span;
  if (span.isContainer)
    to = text.after(from, /[[{]/)
      ? from + new BracketScan().take(text.source.read(from, text.source.size)) + 1
      : endOfBlock(text, from);
  const colon = isMember ? text.after(keyTo, /[ \t]*:[ \t]*/) : "";
  const alias = colon && text.after(keyTo + colon.length, /\*[^\s,\]}]+/);
  if (alias) [from, to] = [keyTo + colon.length, keyTo + colon.length + alias.length];
  else if (colon && (from >= to || text.after(keyTo + colon.length, /[|>]/))) from = keyTo + colon.length;
  else if (!isMember && text.between(from - 1, from) === "\n")
    from -= BLOCK_AFTER_DASH.exec(`${text.before(from - 1, /[^\n]/)}\n`)?.[0].length ?? 0;
  to = Math.max(to - text.before(to, /\s/).length, from);
  return isMember ? { start, keyTo, from, to } : { start: from, keyTo: from, from, to };
}

/** Where the entry starts: at its key or its dash. */
function headOf(text: Surroundings, { start, from }: Span): number {
  const lead = start === from ? text.before(start, /\s/) : undefined;
  return lead === undefined ? start : start - lead.length - 1;
}

function removeFromBlock(text: Surroundings, { own, previous, next }: Site, lineEnd: number): ByteEdit {
  const head = headOf(text, own);
  const indent = text.before(head, /[^\r\n]/);
  if (!previous && !next) {
    const lead = text.before(head, /\s/);
    const [empty, isUnderKey] = [
      own.start === own.from ? "[]" : "{}",
      text.between(head - lead.length - 1, head - lead.length) === ":",
    ];
    return isUnderKey ? replacing(head - lead.length, own.to, ` ${empty}`) : replacing(head, own.to, empty);
  }
  // The first entry of an item shares its line with the item's dash.
  if (indent.trim() !== "" && next) return replacing(head, headOf(text, next));
  return replacing(head - indent.length, lineEnd + text.after(lineEnd, /\r\n?|\n/).length);
}

/** For a scalar that takes the place of `like`, or comes after it. */
export function mannerAt(text: Surroundings, like: ByteRange, container: Span | undefined): YamlManner {
  return {
    like: text.decoded(like.from, Math.min(like.to, like.from + MOST_FIELD_BYTES)),
    near: text.between(like.from - NEAR, like.from + NEAR),
    isInFlow: container !== undefined && text.after(container.from, /[[{]/) !== "",
  };
}

export function editYaml(text: Surroundings, given: Site, plan: Plan): ByteEdit[] {
  const [own, previous, next] = [given.own, given.previous, given.next].map((span) => span && widen(text, span));
  const site = { ...given, own: own as Span, previous, next };
  const { start, keyTo, from, to } = site.own;
  if (plan.kind === "value") return [replacing(from, to, text.between(from - 1, from) === ":" ? " " : "", plan.value)];
  const manner = mannerAt(text, { from: start, to: keyTo }, plan.kind === "inside" ? site.own : given.container);
  // A key is a name, so one that is bare says nothing of the type that the next should have.
  const like = /^["']/.test(manner.like) ? manner.like : "";
  const key = "key" in plan && plan.key !== undefined ? spellYamlString(plan.key, { ...manner, like }) : undefined;
  if (plan.kind === "key") return [replacing(start, keyTo, key as string)];
  if (manner.isInFlow)
    return editPunctuated(text, site, plan, key ? { key, colon: like ? colonLike(text, site.own) : ": " } : undefined);

  const lineEnd = to + text.after(to, UP_TO_LINE_END).length;
  if (plan.kind === "delete") return [removeFromBlock(text, site, lineEnd)];
  const head = headOf(text, site.own);
  const margin = text.newline(head) + " ".repeat(text.before(head, /[^\r\n]/).length);
  const copy: Part[] = key === undefined ? [{ from: head, to }] : [key, { from: keyTo, to }];
  return [
    replacing(
      lineEnd,
      lineEnd,
      margin,
      ...(plan.value === undefined ? copy : [key === undefined ? "- " : `${key}: `, plan.value]),
    ),
  ];
}

/** The same edits with no anchor in what they copy, since later aliases would then lead to the copy. */
export function withoutAnchors(text: Surroundings, edits: ByteEdit[]): ByteEdit[] {
  const bare = (part: Part): Part =>
    typeof part === "string" ? part : text.decoded(part.from, part.to).replace(ANCHOR, "");
  return edits.map((edit) => ({ ...edit, parts: edit.parts.map(bare) }));
}
