/* Where a cursor is in text that is being typed, and so may be broken. Offsets are UTF-16 units. */
import type { Range } from "../problem.ts";
import { unescapeString } from "../text/strings.ts";

/** An open container. */
export interface Level {
  isObject: boolean;
  /** The key or the number of the entry that is being read. */
  step: string | number;
  /** Its keys, those after the cursor too, each with its value if that is a scalar. Strings lack their quotes. */
  members: Map<string, string | undefined>;
}

/** The range is the word or the string at the cursor, and may be empty. */
export interface Context extends Range {
  levels: Level[];
  isKey: boolean;
  hasColon: boolean;
  /** In YAML, a word after a dash may become the first key of the item, or the item itself. */
  mayBeItem?: boolean;
}

/** How far past the cursor the other keys of its objects are looked for. */
const LOOK_AHEAD = 100_000;
const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|[[\]{},:]|[^\s[\]{},:"']+/g;
/** The indent with any dashes, a key with its colon, and a value. */
const YAML_LINE =
  /^(?<lead> *(?:- +)*)(?:(?<key>"[^"]*"|'[^']*'|[^\s#"'[{][^#:]*?) *:(?: +|$))?(?<value>.*?)\s*(?:(?<!\S)#.*)?$/ds;

function bare(token: string): string {
  return /^["']/.test(token)
    ? unescapeString(token.slice(1, token.length > 1 && token.at(-1) === token[0] ? -1 : undefined))
    : token;
}

function newLevel(isObject: boolean): Level {
  return { isObject, step: isObject ? "" : 0, members: new Map() };
}

/** The copies share their members, which go on growing. */
function snapshot(levels: Level[], range: Range, isKey: boolean, hasColon: boolean): Context {
  return { ...range, levels: levels.map((level) => ({ ...level })), isKey, hasColon };
}

/** Undefined in a comment. */
export function contextInJson(text: string, cursor: number): Context | undefined {
  const levels: Level[] = [];
  let [context, isAfterColon]: [Context | undefined, boolean] = [undefined, false];
  const isKeyNext = (): boolean => levels.at(-1)?.isObject === true && !isAfterColon;
  const inGap = (): Context => snapshot(levels, { from: cursor, to: cursor }, isKeyNext(), false);
  for (const { 0: token, index: from } of text.slice(0, cursor + LOOK_AHEAD).matchAll(TOKEN)) {
    const [to, level] = [from + token.length, levels.at(-1)];
    const isWord = !/^(?:[[\]{},:]|\/[/*])/.test(token);
    if (!context && (isWord ? cursor < from : cursor <= from)) context = inGap();
    if (isWord) {
      const isKey = isKeyNext();
      const isAtCursor = !context && cursor <= to;
      if (level && isKey) level.step = bare(token);
      if (isAtCursor) context = snapshot(levels, { from, to }, isKey, /^\s*:/.test(text.slice(to, to + 20)));
      else if (level?.isObject) level.members.set(level.step as string, isKey ? undefined : bare(token));
      isAfterColon = false;
    } else if (token[0] === "/") {
      if (!context && (cursor < to || (cursor === to && token[1] === "/"))) return undefined;
    } else {
      isAfterColon = token === ":";
      if (token === "{" || token === "[") levels.push(newLevel(token === "{"));
      else if (token === "}" || token === "]") levels.pop();
      else if (token === "," && level && !level.isObject) level.step = (level.step as number) + 1;
    }
  }
  return context ?? inGap();
}

/** For the block style. Undefined in a comment or inside brackets. */
export function contextInYaml(text: string, cursor: number): Context | undefined {
  const open: (Level & { column: number })[] = [];
  /** A sequence may stand at the column of the key that has it. */
  const enter = (column: number, isObject: boolean): Level => {
    const isOutside = (level: (typeof open)[0]): boolean =>
      level.column > column || (level.column === column && isObject && !level.isObject);
    while (open.length > 0 && isOutside(open[open.length - 1])) open.pop();
    const last = open.at(-1);
    if (last?.column !== column || last.isObject !== isObject) open.push({ ...newLevel(isObject), column });
    else if (!isObject) last.step = (last.step as number) + 1;
    return open[open.length - 1];
  };
  let context: Context | undefined;
  let start = 0;
  for (const line of text.slice(0, cursor + LOOK_AHEAD).split("\n")) {
    const [lineStart, at] = [start, cursor - start];
    start += line.length + 1;
    const { groups, indices } = YAML_LINE.exec(line) as RegExpExecArray;
    const { lead, key, value } = groups as Record<string, string | undefined> & Record<"lead" | "value", string>;
    const isAtCursor = at >= 0 && at <= line.length;
    if (!isAtCursor && key === undefined && !lead.includes("-")) continue;
    for (const { index } of lead.matchAll(/-/g)) enter(index, false);
    const level = key !== undefined || isAtCursor ? enter(lead.length, true) : undefined;
    if (level) level.step = bare(key ?? value);
    if (!isAtCursor) {
      if (key !== undefined) level?.members.set(bare(key), bare(value) || undefined);
      continue;
    }
    const isKey = key === undefined || at <= lead.length + key.length;
    const [from, to] = (indices?.groups?.[isKey && key ? "key" : "value"] ?? []).map((each) => lineStart + each);
    if (cursor < from || cursor > to || /^[[{|>]/.test(text.slice(from, to))) return undefined;
    context = { ...snapshot(open, { from, to }, isKey, key !== undefined), mayBeItem: !key && lead.includes("-") };
  }
  return context;
}
