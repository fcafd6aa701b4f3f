/* What a chat or a language model puts round its answer: reasoning, tags and code fences. */
import type { Range } from "../../problem.ts";
import { deletion } from "../../text/edits.ts";
import type { Departure } from "../departures.ts";
import { findBlock, findDocument, isLogTag, looksLikeData, surrounding } from "../surroundings.ts";
import { removals, type Wrapping } from "./wrapping.ts";

/** `from` to `to` has the marks, and `content` is between them. */
interface Frame extends Range {
  content: Range;
}

const THOUGHT = "(think|thinking|thought|reasoning|reflection|scratchpad|analysis)";
const ANSWER =
  /^(?:tool_?(?:calls?|use|response)|function(?:_?calls?)?|(?:final_?)?answer|result|output|response|json)$/i;
const PAGE = /^\s*<(?:[!?]|html|head|body|div|soap)/i;

/** Returns whether each of ascending offsets is inside a string of a document that starts at `from`. */
function stringTester(text: string, from: number): (offset: number) => boolean {
  let [at, depth, isInString] = [from, 0, false];
  return (offset) => {
    for (; at < offset; at++) {
      const character = text[at];
      if (character === "\\") at++;
      else if (character === '"') isInString = !isInString && depth > 0;
      else if (isInString) continue;
      else if (character === "[" || character === "{") depth++;
      else if (character === "]" || character === "}") depth = Math.max(depth - 1, 0);
    }
    return isInString;
  };
}

/** The drafts in it are not the answer. Some models leave out the opening tag. */
export const reasoning: Wrapping = (text) => {
  const open = new RegExp(`<${THOUGHT}>`, "i").exec(text);
  const first = findDocument(text, 0);
  if (open && (first < open.index || stringTester(text, 0)(open.index))) return undefined;
  const close = new RegExp(`</${open?.[1] ?? THOUGHT}>`, "i").exec(text);
  if (!open && (!close || first === text.search(/\S/) || stringTester(text, 0)(close.index))) return undefined;
  const from = text.search(/\S/);
  const to = close ? close.index + close[0].length : text.length;
  if (text.slice(to).trim() === "") {
    const message = "This is a model's reasoning, and no answer follows it. Any JSON in it is only a draft.";
    return [{ code: "not-json", from, to: from + 1, message, edits: [] }];
  }
  return removals(
    [deletion(from, to + text.slice(to).search(/\S/))],
    "This is a model's reasoning, not its answer. Remove it.",
    "Removed the model's reasoning.",
  );
};

/** Removes all but the content of `frames`. Where there is data outside them, only their marks go. */
function keepFramed(text: string, frames: Frame[], others: Range[] = []): Departure[] | undefined {
  if (frames.length === 0) return undefined;
  const departures: Departure[] = [];
  const remove = (from: number, to: number): void => {
    if (text.slice(from, to).trim() === "") return;
    const insert = from > 0 && to < text.length ? "\n" : "";
    departures.push({ ...surrounding(text, { from, to }), edits: [{ from, to, insert }] });
  };
  let other = 0;
  for (let at = 0; at <= frames.length; at++) {
    const [before, after] = [frames[at - 1], frames[at]];
    const [from, to] = [before?.to ?? 0, after?.from ?? text.length];
    let [outside, done] = ["", from];
    for (; others[other]?.to <= to; done = others[other++].to) outside += text.slice(done, others[other].from);
    outside += text.slice(done, to);
    if (looksLikeData(outside) || findBlock(outside) >= 0) {
      remove(before?.content.to ?? 0, from);
      remove(to, after?.content.from ?? to);
    } else remove(before?.content.to ?? 0, after?.content.from ?? to);
  }
  return departures;
}

/** `<tool_call>{…}</tool_call>`. A tag of any name counts if it is the first, as it would not be in XML. */
export const answerTags: Wrapping = (text) => {
  if (PAGE.test(text.slice(0, 200))) return undefined;
  const frames: Frame[] = [];
  const isInString = stringTester(text, 0);
  const opening = /<([a-z][\w-]{0,40})(?:[ =][^<>\r\n]{0,200})?>\s*(?=[[{]|```)/gi;
  let firstName: string | undefined;
  for (let open = opening.exec(text); open; open = opening.exec(text)) {
    if (open.index === text.search(/\S/)) firstName = open[1];
    if ((open[1] !== firstName && !ANSWER.test(open[1])) || isInString(open.index)) continue;
    const from = opening.lastIndex;
    const close = `</${open[1]}>`;
    const to = findClosingMark(text, close, from);
    opening.lastIndex = Math.min(to + close.length, text.length);
    frames.push({ from: open.index, to: opening.lastIndex, content: { from, to } });
  }
  return keepFramed(text, frames);
};

/** The first mark after `from` that is not inside a string. If a string is never closed, that is the next mark. */
function findClosingMark(text: string, mark: string, from: number): number {
  const isInString = stringTester(text, from);
  const first = text.indexOf(mark, from);
  for (let at = first, tries = 100; at >= 0 && tries > 0; at = text.indexOf(mark, at + mark.length), tries--) {
    const isAfterCloser = /[\]}]\s*\n[ \t]*$/.test(text.slice(Math.max(from, at - 40), at));
    if (!isInString(at) || (isAfterCloser && /^\s*(?:$|\n[^"\\])/.test(text.slice(at + mark.length, at + 40))))
      return at;
  }
  // A text that is cut off may have fences in its last string.
  return first < 0 || text.endsWith("\\n", first) ? text.length : first;
}

/** Fences that hold another language are part of the text round the answer. */
export const fences: Wrapping = (text) => {
  const opening =
    /(`{3,}|^[ \t]{0,9}~{3,})[ \t]*(json(?:[5cl]|lines)?|[a-z][\w+-]*(?=[ \t]*[\r\n]))?[ \t]*(?:\r?\n)?/gim;
  const all: (Frame & { label: string })[] = [];
  let isInString = stringTester(text, 0);
  for (let open = opening.exec(text); open; open = opening.exec(text)) {
    if (isInString(open.index)) continue;
    const [from, mark] = [opening.lastIndex, open[1].trim()];
    const to = findClosingMark(text, mark, from);
    opening.lastIndex = Math.min(to + mark.length, text.length);
    isInString = stringTester(text, opening.lastIndex);
    all.push({ from: open.index, to: opening.lastIndex, content: { from, to }, label: open[2] ?? "" });
  }
  const hasJsonLabel = all.some(({ label }) => /json/i.test(label));
  const holdsData = ({ label, content: { from, to } }: (typeof all)[number]): boolean => {
    const content = text.slice(from, to).trim();
    if (/json/i.test(label) || (hasJsonLabel && label)) return /json/i.test(label) && content !== "";
    const isScalar = all.length === 1 && /^(?:"[^\n]*"|-?\d[\d.]*|true|false|null)$/.test(content);
    return isScalar || (/^(?:\/\/.*\s+){0,9}[[{]/.test(content) && !isLogTag(content, 0));
  };
  const others = all.filter((frame) => !holdsData(frame));
  return keepFramed(text, all.filter(holdsData), others);
};
