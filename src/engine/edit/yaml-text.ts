/* A new string in YAML, spelt in the manner of the one that it replaces. Its caller checks that it reads as meant. */
import { quoteString } from "../text/strings.ts";

const HEADER = /^([|>])([+-]?)([ \t]*(?:#.*)?)(\r?\n)$/;

/** After the `count`th character that is not whitespace. */
function afterMarks(text: string, count: number): number {
  let at = 0;
  for (let left = count; left > 0 && at < text.length; at++) if (/\S/.test(text[at])) left--;
  return at;
}

function countMarks(text: string): number {
  return text.replace(/\s/g, "").length;
}

/** Only whitespace differs between a block and its value, so the other characters lead from one to the other. */
function inBlock(written: string, old: string, value: string): string | undefined {
  const end = written.indexOf("\n") + 1;
  const [, style, chomping, comment, newline] = HEADER.exec(written.slice(0, end)) ?? [];
  const [before, after] = [old.trimEnd(), value.trimEnd()];
  if (!style || before === "" || after === "") return undefined;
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

/** `written` is the text of the string `old`. Undefined if it is plain, or its manner cannot hold `value`. */
export function speltLike(written: string, old: string, value: string): string | undefined {
  if (written[0] === '"') return quoteString(value);
  if (written[0] === "'") return /\p{Cc}/u.test(value) ? undefined : `'${value.replaceAll("'", "''")}'`;
  return inBlock(written, old, value);
}
