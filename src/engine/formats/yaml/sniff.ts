/* Tells block-style YAML from the other texts that fail as JSON. Almost any text is valid YAML, so it goes by looks. */

const IGNORED = /^\s*(?:#|$)|^%(?:YAML|TAG) |^(?:---|\.\.\.)(?:\s|$)/;
/** An indent, the dashes of items, a key of a few words, and the rest. */
const LINE =
  /^(\s*)((?:-(?: +|$))*)(?:("[^"]*"|'[^']*'|<<|[\p{L}\d_./$][\p{L}\d_./${}:@*+-]*(?: [\p{L}\d_./-]+){0,3}) ?:(?:\s+|$))?(.*)/u;
/** What stands before a colon in a log or a stack trace: `ERROR`, `java.io.IOException`, `12:00:01 started`. */
const LOG_KEY =
  /^(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL|Caused by|panic)$|^(?:[A-Z]|\w+\.).*(?:Error|Exception)$|^Error$|\d:\d\d/;
const LONGEST_LINE = 1000;

/** A line that has a dash or a key. */
interface Entry {
  /** Of its key, or else of its first dash. */
  column: number;
  key: string | undefined;
  value: string;
}

/** Undefined if some line is neither an entry nor the rest of a value. */
function readEntries(lines: string[]): Entry[] | undefined {
  const entries: Entry[] = [];
  for (const [at, line] of lines.entries()) {
    if (IGNORED.test(line)) continue;
    const [, indent, dashes, key, value] = LINE.exec(line.slice(0, LONGEST_LINE)) as RegExpExecArray;
    const last = entries.at(-1);
    const isInside = last !== undefined && indent.length > last.column;
    const isEntry = key !== undefined || dashes !== "";
    // After an anchor, a tag or a comment, the entries of the value may still come.
    if (isInside && (!isEntry || /^[^&!#]/.test(last.value))) continue;
    if (isEntry) entries.push({ column: indent.length + (key ? dashes.length : 0), key, value: value.trimEnd() });
    else if (last && /^[[{]/.test(last.value) && /^[\]}]/.test(value)) continue;
    // The last line may be cut before its colon.
    else if (at < lines.length - 1 || entries.length < 2 || /^[[{]/.test(value)) return undefined;
  }
  return entries;
}

/** It would be at home in JSON that has lost its braces, a log, or prose. */
function isForeign({ key = "", value }: Entry): boolean {
  return value.endsWith(",") || value.endsWith(";") || LOG_KEY.test(key) || isSentence(key, value);
}

function isSentence(key: string, value: string): boolean {
  return /^\p{Lu}/u.test(key) && /^\p{L}.* .* .*[.!?]$/u.test(value);
}

/** `head` is the start of a text, and may end in the middle of a line. */
export function looksLikeYaml(head: string): boolean {
  const entries = readEntries(head.replace(/^\ufeff/, "").split(/\r\n?|\n/)) ?? [];
  if (entries.length === 0) return false;
  const [{ key = "", value }] = entries;
  if (LOG_KEY.test(key)) return false;
  // Alone, `error: no such file` is a message, `data: {"a"` an event, and `- 1` a number.
  if (entries.length === 1) return /^[a-z][\w.-]*$/.test(key) && /^(?:[|>][-+]?|[^\s{,;]+|\[.*\]|"[^"]*")$/.test(value);
  // A stream of events repeats `data:` with JSON after it.
  const isEvents = entries.every(({ key, column }) => column === 0 && /^(?:data|event|id|retry)$/.test(key ?? ""));
  const isQuoted = entries.every(({ key }) => key?.startsWith('"'));
  return !isEvents && !isQuoted && 3 * entries.filter(isForeign).length < entries.length;
}
