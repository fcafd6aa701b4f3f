/* The commands that rewrite a document's text, each on request and each one step to undo. */
import type { Text } from "@codemirror/state";
import { plural } from "../../engine/limits.ts";
import { describeLosses } from "../../engine/loss.ts";
import { describeDialect } from "../../engine/options/dialects.ts";
import { isForeign } from "../../engine/options/resolve.ts";
import type { Dialect } from "../../engine/options/types.ts";
import type { Edit, Fix } from "../../engine/problem.ts";
import type { Syntax } from "../../engine/writer/syntax.ts";
import type { Rewrites } from "../../worker/api.ts";
import type { Change, ReplaceOptions } from "../../worker/rewrite.ts";
import { notify, notifyError } from "../ui/notices.ts";
import type { Content } from "./changes.ts";
import { contentOf, handOver } from "./content.ts";
import type { OpenDocument } from "./document.ts";
import { extensionOf, isMisnamed, withExtension } from "./file-names.ts";
import { inEditor } from "./line-breaks.ts";
import { load, withClerk } from "./open.ts";
import { currentOptions, currentReport, hidingRules, writes } from "./state.ts";
import { BLANK, isEmpty, type Version } from "./version.ts";

type Rest<Command extends keyof Rewrites> =
  Parameters<Rewrites[Command]> extends [unknown, ...infer Args] ? Args : never;

type About = Parameters<OpenDocument["changes"]["change"]>[1];

/** One rewrite under way. It applies only to the text that it started from. */
export class Rewrite {
  readonly input: Version;
  readonly signal: AbortSignal;
  private readonly doc: OpenDocument;

  constructor(doc: OpenDocument) {
    this.doc = doc;
    this.input = doc.getState().input;
    this.signal = doc.changes.claim();
  }

  async run<Command extends keyof Rewrites>(
    label: string,
    command: Command,
    ...rest: Rest<Command>
  ): Promise<Awaited<ReturnType<Rewrites[Command]>>> {
    const { doc } = this;
    const content = await contentOf(this.input);
    const reply = await withClerk(doc, label, this.signal, (progress) =>
      doc.clerk.call((api) => api.rewrite(command, handOver([content, ...rest], content), progress)),
    );
    return reply as Awaited<ReturnType<Rewrites[Command]>>;
  }

  /** Lines that `change` adds to a text with one kind of break get that kind. */
  async apply(change: Change | Text, about?: About): Promise<void> {
    const { input } = this;
    if (!(change instanceof Blob)) return this.commit(Array.isArray(change) ? inEditor(input, change) : change, about);
    const hasOneKind = !input.large && typeof input.lineBreaks === "string";
    return this.replace(change, { ...(hasOneKind && { lineBreaks: input.lineBreaks }), ...about });
  }

  /** Makes `blob` the text, with the line breaks that it has. */
  async replace(blob: Blob, about?: About): Promise<void> {
    const { content, lineBreaks } = await load(this.doc, blob, this.signal);
    this.commit(content, { lineBreaks, ...about });
  }

  private commit(change: Content | Edit[], about: About): void {
    const { doc, input, signal } = this;
    signal.throwIfAborted();
    const { id, dialect } = doc.getState().input;
    if (id !== input.id || dialect !== input.dialect)
      throw new Error("The input changed meanwhile, so it was left as it is.");
    doc.changes.change(change, about);
  }
}

async function rewriting(doc: OpenDocument, work: (rewrite: Rewrite) => Promise<void>): Promise<void> {
  const { arrivals, pendingEdits } = doc.getState();
  if (arrivals + pendingEdits > 0) await doc.jobs.settled();
  return work(new Rewrite(doc)).catch(notifyError);
}

/**
 * What follows when `input` is rewritten as `syntax`, to be read as `dialect`. A text in another format is another file,
 * with the extension and the encoding that Download would give it.
 */
function rewrittenAs(input: Version, syntax: Syntax, dialect: Dialect, delimiter?: string): Partial<Version> {
  const { name } = input;
  const extension = extensionOf(syntax, delimiter);
  const reading = dialect === "csv" ? { ...(input.dialect === "csv" && input.reading), delimiter } : {};
  const isConverted = dialect !== input.dialect || syntax === "typescript" || syntax === "schema";
  if (!isConverted && !isMisnamed(name ?? "", extension)) return { reading };
  const form = { ...BLANK.form, hasBom: dialect === "csv" };
  return { dialect, reading, form, name: name && withExtension(name, extension) };
}

function rewrittenAsJson(input: Version): Partial<Version> {
  const dialect = isForeign(input.dialect) ? "json" : input.dialect;
  return rewrittenAs(input, dialect === "jsonl" ? dialect : "json", dialect);
}

export function repair(doc: OpenDocument): Promise<void> {
  return rewriting(doc, async (rewrite) => {
    const { input } = rewrite;
    const state = doc.getState();
    const isSound = isEmpty(input) || currentReport(state)?.verdict === "valid";
    const mended = isSound ? undefined : await rewrite.run("Repairing", "repair", currentOptions(state));
    if (!mended?.fixes.length) return notify("There is nothing to repair.");
    const { change, ...list } = mended;
    await rewrite.apply(change, rewrittenAsJson(input));
    const repaired = doc.getState().input;
    const marks = inEditor(repaired, list.marks);
    doc.setState({ repaired: { ...list, marks, inputId: repaired.id, rules: hidingRules(state) } });
  });
}

/** A fix holds offsets, so it applies only to the text that it was found in. */
export function applyFix(doc: OpenDocument, fix: Fix): void {
  const state = doc.getState();
  if (currentReport(state)?.problems.includes(fix)) doc.changes.change(inEditor(state.input, fix.edits));
}

export function escapeDocument(doc: OpenDocument): Promise<void> {
  return rewriting(doc, async (rewrite) => {
    await rewrite.apply(await rewrite.run("Escaping", "escapeDocument"), rewrittenAsJson(rewrite.input));
    doc.changes.announce("Escaped the document as a string.");
  });
}

export function unescapeDocument(doc: OpenDocument): Promise<void> {
  return rewriting(doc, async (rewrite) => {
    await rewrite.replace(await rewrite.run("Unescaping", "unescapeDocument"), rewrittenAsJson(rewrite.input));
    doc.changes.announce("Unescaped the string.");
  });
}

/** Makes the beautified text of one long line the input, where it can be edited. */
export function editFormatted(doc: OpenDocument): Promise<void> {
  return rewriting(doc, async (rewrite) => {
    await rewrite.apply(await rewrite.run("Formatting", "beautifyForEditing", rewrite.input.dialect));
    doc.changes.announce("The input is now the formatted text.");
  });
}

export function replaceAll(
  doc: OpenDocument,
  query: string,
  matchCase: boolean,
  insert: string,
  options: ReplaceOptions = {},
): Promise<void> {
  return rewriting(doc, async (rewrite) => {
    const { change, count } = await rewrite.run("Replacing", "replace", query, matchCase, insert, options);
    if (count === 0) return notify("There is nothing to replace.");
    await rewrite.apply(change, { isByHand: true });
    doc.changes.announce(`Replaced ${plural(count, "match", "matches")}.`);
  });
}

const READERS: Dialect[] = ["json", "jsonc", "json5", "loose"];

/** The dialect that reads `syntax`: the document's own if that can, and otherwise the strictest. */
function readerOf(syntax: Syntax, own: Dialect): Dialect {
  if (syntax === "jsonl" || syntax === "csv" || syntax === "yaml") return syntax;
  if (syntax === "schema") return "json";
  const least = READERS.find((dialect) => dialect === syntax) ?? "loose";
  return READERS.indexOf(own) > READERS.indexOf(least) ? own : least;
}

/** Replaces the input with the output, or with the best-effort view of invalid text. */
export function adoptOutput(doc: OpenDocument): Promise<void> {
  return rewriting(doc, async (rewrite) => {
    const { result, mode, outputDelimiter } = await doc.jobs.settled();
    const { input, signal } = rewrite;
    signal.throwIfAborted();
    const output = writes({ mode }) && !result?.report.queryError && result?.report.output;
    if (!output) throw new Error("There is no output to use.");
    const isValid = result.report.verdict === "valid";
    if (!isValid && input.dialect === "jsonl")
      throw new Error("A record of JSON Lines must stay on one line, so this view cannot be the input.");

    const activity = { label: "Copying the output", cancel: () => doc.engine.interrupt("save") };
    const copy = (): Promise<Blob | undefined> =>
      doc.track(activity, (progress) => doc.engine.call((api) => api.save("", {}, progress)));
    const dialect = isValid ? readerOf(output.syntax, input.dialect) : input.dialect;
    // The filter and the document's rules have done their work, and would now match other values.
    const usedUp = { query: "", rules: [], expandStrings: false };
    const about = isValid ? { ...rewrittenAs(input, output.syntax, dialect, outputDelimiter), ...usedUp } : {};
    // In CSV a line break can be data. Otherwise the file keeps its own kind, unless the style asks for another.
    const keepsBreaks = dialect === input.dialect && dialect !== "csv" && result.options.newline === "\n";
    if (keepsBreaks) await rewrite.apply(result.text ?? ((await copy()) as Blob), about);
    else await rewrite.replace((await copy()) as Blob, about);
    const readAs = dialect === input.dialect ? "" : `, read as ${describeDialect(dialect)}`;
    const losses = output.losses.length > 0 ? ` It ${describeLosses(output.losses, result.options)}.` : "";
    doc.changes.announce(`The output is now the input${readAs}.${losses}`);
  });
}
