/* What a schema adds to the input's editor: keys and values to complete, and descriptions. */
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  startCompletion,
} from "@codemirror/autocomplete";
import { type Extension, Prec, type Text } from "@codemirror/state";
import { type EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { Range } from "../../../engine/problem.ts";
import type { Suggestion } from "../../../engine/schema/suggest.ts";
import { quoteString } from "../../../engine/text/strings.ts";
import type { Cursor } from "../../../worker/checker.ts";
import { handOver } from "../../document/content.ts";
import { toParts } from "../../document/slices.ts";
import type { Checking } from "./checking.ts";

/** Text that YAML reads as a string without quotes. */
const PLAIN_IN_YAML = /^"(?!(?:true|false|null|yes|no|on|off|y|n)")([a-z$_][\w$./-]*)"$/i;

const NEARBY = 1000;

async function cursorAt({ documents }: Checking, text: Text, offset: number): Promise<Cursor> {
  const content = await toParts({ text, lineBreaks: "\n" });
  return handOver({ content, dialect: documents.input.getState().input.dialect, offset }, content);
}

/** For a new member at `range`: where the member before it lacks its comma, and whether one follows it with none. */
function missingCommas(text: Text, { from, to }: Range): { before: number[]; isAfter: boolean } {
  const start = Math.max(from - NEARBY, 0);
  const earlier = text.sliceString(start, from).trimEnd();
  const isInComment = /(?:\/\/[^"\n]*|\*\/)$/.test(earlier);
  const before = /[^{,]$/.test(earlier) && !isInComment ? [start + earlier.length] : [];
  return { before, isAfter: /^\s*(?:"[^"\n]*"|'[^'\n]*'|[\w$]+)\s*:/.test(text.sliceString(to, to + NEARBY)) };
}

/** `quotes` is how many the word has before and after it, which the list does not match against. */
function toCompletion(
  suggestion: Suggestion,
  rank: number,
  isYaml: boolean,
  hasColon: boolean,
  quotes: number[],
): Completion {
  const { text, isKey, isRequired, detail, description } = suggestion;
  const json = isKey ? quoteString(text) : text;
  const opensValue = isKey && !hasColon;
  const insert = (isYaml && quotes[0] === 0 ? json.replace(PLAIN_IN_YAML, "$1") : json) + (opensValue ? ": " : "");
  return {
    label: json.replace(/^"(.+)"$/s, "$1"),
    detail: [detail, isRequired && "required"].filter(Boolean).join(", "),
    info: description,
    boost: isRequired ? 1 : 0,
    sortText: String(rank).padStart(5, "0"),
    apply(view, _completion, from, to) {
      const range = { from: from - quotes[0], to: to + quotes[1] };
      const { before, isAfter } =
        opensValue && !isYaml ? missingCommas(view.state.doc, range) : { before: [], isAfter: false };
      const changes = [
        ...before.map((at) => ({ from: at, insert: "," })),
        { ...range, insert: insert + (isAfter ? "," : "") },
      ];
      const selection = { anchor: range.from + before.length + insert.length };
      view.dispatch({ changes, selection, scrollIntoView: true, userEvent: "input.complete" });
      if (opensValue) startCompletion(view);
    },
  };
}

async function complete(checking: Checking, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  if (!explicit && !context.matchBefore(/[^\s[\]{},:]$/u)) return null;
  const [schema, cursor] = await Promise.all([checking.schemaRequest(), cursorAt(checking, state.doc, pos)]);
  const found = schema && (await checking.ask("suggest", schema, cursor));
  if (!found) return null;
  const word = state.sliceDoc(found.from, found.to);
  const opens = /^["']/.test(word);
  const quotes = [Number(opens), Number(opens && word.length > 1 && word.endsWith(word[0]))];
  // A string that is not closed runs to the end of its line, and only what was typed may go.
  const [from, to] = [found.from + quotes[0], opens && !quotes[1] ? pos : found.to - quotes[1]];
  if (pos < from || pos > to) return null;
  const options = found.suggestions.map((each, rank) =>
    toCompletion(each, rank, cursor.dialect === "yaml", found.hasColon, quotes),
  );
  // Once a value is typed out, Enter must make a new line.
  const isTypedOut =
    !explicit &&
    found.suggestions.some(({ text, isKey }, at) => !isKey && (text === word || options[at].label === word));
  // Asked for in a word that is whole or misspelt, the list is of what could take its place.
  const [typed, whole] = [state.sliceDoc(from, pos).toLowerCase(), state.sliceDoc(from, to)];
  const labels = options.map(({ label }) => label);
  const isReplaced =
    explicit && (labels.includes(whole) || !labels.some((label) => label.toLowerCase().includes(typed)));
  return isTypedOut ? null : { from, to, options, filter: !isReplaced };
}

async function describe(checking: Checking, view: EditorView, offset: number): Promise<Tooltip | null> {
  const [schema, cursor] = await Promise.all([checking.schemaRequest(), cursorAt(checking, view.state.doc, offset)]);
  const found = schema && (await checking.ask("describe", schema, cursor));
  if (!found) return null;
  const dom = Object.assign(document.createElement("div"), { className: "description", textContent: found.text });
  return { pos: found.from, end: found.to, above: true, create: () => ({ dom }) };
}

/** The worker may be ended at any moment, and then there is nothing to offer. */
export function schemaAids(checking: Checking): Extension {
  return [
    autocompletion({ override: [(context) => complete(checking, context).catch(() => null)], icons: false }),
    Prec.highest(keymap.of([{ key: "Tab", run: acceptCompletion }])),
    hoverTooltip((view, offset) => describe(checking, view, offset).catch(() => null), { hideOnChange: true }),
  ];
}
