/*
 * The one point that problems, fixes and excerpts pass on their way to a person, when a rule hides data. It reads no
 * message: a problem stays as it is only if its range is known to lie in text that no rule hides.
 */
import { convert } from "../convert.ts";
import { convertedDocument, type Document } from "../document.ts";
import { SIZES } from "../faults/limits.ts";
import { DEFAULTS, isForeign, OptionError } from "../options/resolve.ts";
import type { Dialect, Hiding } from "../options/types.ts";
import { GRAIN } from "../pieces/survey.ts";
import { isAboutWhole, isFix, JsonError, type Mended, type Problem } from "../problem.ts";
import type { ProblemList } from "../problem-list.ts";
import type { CompileQuery } from "../query/types.ts";
import type { Source } from "../source.ts";
import { type Findings, inputOf, type Note, type Outcome, type Step } from "../task.ts";
import { decodeText, encodeText } from "../text/utf8.ts";
import type { Work } from "../work.ts";
import { Plan } from "../writer/plan.ts";
import { HiddenValues } from "./hidden-values.ts";
import { findMargins, type Margins } from "./margins.ts";
import { textlessFix, textlessProblem } from "./textless.ts";

/** The nearest part of a problem's line, on each side of its place. */
export interface Excerpt {
  before: string;
  after: string;
}

/** What problems are about: a valid document, broken text in memory, or neither. */
export type Subject = Document | Source | undefined;

/** Blanks, and the dashes of YAML's lists. */
const INDENT = /^\s*(?:- +)*$/;

function hasComments({ pieces }: Document): boolean {
  return !pieces.survey.isComplete && pieces.top.index.comments.size > 0;
}

/** No path leads to a comment or to other text that a fix removes, and it may be an old copy of a secret. */
function mayBeQuoted(problem: Problem): boolean {
  return !isAboutWhole(problem) && problem.code !== "comment" && !(isFix(problem) && problem.removes);
}

/** A guess may put a secret under another key, and documents that are joined into one array move down a level. */
function mayMoveValues({ guess, code }: Mended): boolean {
  return guess || code === "multiple-documents" || code === "surrounding-text";
}

export class Redaction {
  private readonly hiding: Hiding;
  private readonly dialect: Dialect;
  private readonly compile: CompileQuery;
  /** Of the problems that were left as they are. No other has an excerpt. */
  private readonly margins = new WeakMap<Problem, Margins & { hasComments: boolean }>();
  /** No path can be trusted, so everything is hidden. */
  private isInDoubt: boolean;

  constructor(hiding: Hiding, dialect: Dialect, compile: CompileQuery) {
    this.hiding = hiding;
    this.dialect = dialect;
    this.compile = compile;
    // Rules are matched against the strings as written, where a test cannot see what it would once they are expanded.
    this.isInDoubt = hiding.expandStrings && hiding.rules.some(({ path }) => path.includes("?"));
  }

  /** The steps of a pipeline, with all that they say or throw redacted. */
  *guard(steps: Generator<Step, Outcome>, subject: () => Subject): Generator<Step, Outcome> {
    try {
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        const { value } = step;
        yield value && !(value instanceof Uint8Array) ? yield* this.note(value, subject()) : value;
      }
      return yield* this.findings(step.value, subject());
    } catch (error) {
      throw error instanceof JsonError ? yield* this.error(error, subject()) : error;
    }
  }

  *findings<Found extends Findings>(found: Found, subject: Subject): Work<Found> {
    const { warnings, violations } = found;
    const all = yield* this.problems([...warnings.problems, ...(violations?.problems ?? [])], subject);
    return {
      ...found,
      warnings: { ...warnings, problems: all.splice(0, warnings.problems.length) },
      ...(violations && { violations: { ...violations, problems: all } }),
    };
  }

  *error(error: ProblemList, subject: Subject): Work<JsonError> {
    return new JsonError(yield* this.problems(error.problems, subject), error.unlisted);
  }

  *problems(problems: Problem[], subject: Subject): Work<Problem[]> {
    yield* this.measure(problems, subject);
    return problems.map((problem) => (this.margins.has(problem) ? problem : textlessProblem(problem)));
  }

  /** `source` is the text before it was mended. */
  *fixes(fixes: Mended[], source: Subject): Work<Mended[]> {
    yield* this.measure(fixes, source);
    this.isInDoubt ||= fixes.some(mayMoveValues);
    return fixes.map((fix) => (this.margins.has(fix) ? fix : textlessFix(fix)));
  }

  /** As much of `excerpt` as lies between the hidden text on either side of `problem`, and outside comments. */
  excerpt(problem: Problem, excerpt: Excerpt | undefined): Excerpt | undefined {
    const margins = this.margins.get(problem);
    if (!margins || !excerpt) return undefined;
    const [left, right] = [encodeText(excerpt.before), encodeText(excerpt.after)];
    const start = Math.max(left.length - margins.before, 0);
    let before = INDENT.test(decodeText(left, 0, start)) ? excerpt.before : decodeText(left, start);
    let after = decodeText(right, 0, Math.min(margins.after, right.length));
    if (margins.hasComments) [before, after] = [before.replace(/^.*\*\//s, ""), after.replace(/(?:\/[/*]|#).*/s, "")];
    return { before, after: after === excerpt.after ? after : `${after}…` };
  }

  /** For work that words its problems from values, and not from the text at their ranges. */
  valuesOf({ pieces }: Document): HiddenValues {
    try {
      const options = { ...DEFAULTS, rules: this.hiding.rules };
      return new HiddenValues(this.isInDoubt ? undefined : new Plan(pieces, options, this.compile, true));
    } catch (error) {
      // A path with a slip in it was still meant to hide something.
      if (error instanceof OptionError) return new HiddenValues(undefined);
      throw error;
    }
  }

  private *note(note: Note, subject: Subject): Work<Note> {
    switch (note.kind) {
      case "fixes":
        this.isInDoubt ||= note.unlisted > 0;
        return { ...note, fixes: yield* this.fixes(note.fixes, subject) };
      case "changed":
        return { ...note, values: { ...note.values, problems: yield* this.problems(note.values.problems, subject) } };
      case "leaks":
        // They name rules, and paths to values that are shown.
        return note;
    }
  }

  private *measure(problems: Problem[], subject: Subject): Work {
    const candidates = problems.filter((problem) => mayBeQuoted(problem) && !this.margins.has(problem));
    if (candidates.length === 0 || !subject || this.isInDoubt) return;
    try {
      const document = "pieces" in subject ? subject : yield* this.readBroken(subject);
      if (!document) return;
      for (const [problem, margins] of yield* findMargins(document, this.valuesOf(document), candidates))
        this.margins.set(problem, { ...margins, hasComments: hasComments(document) });
    } catch (error) {
      // The text is too broken, or a limit stops the rules. Either leaves the paths in doubt.
      if (!(error instanceof JsonError)) throw error;
    }
  }

  /** Text that JSON5 allows has only faults of spelling, such as bare keys, which leave no path in doubt. */
  private *readBroken(source: Source): Work<Document | undefined> {
    if (isForeign(this.dialect) || this.dialect === "jsonl" || source.bytes.length > SIZES.wholeBytes) return undefined;
    return yield* convertedDocument(inputOf(source), convert(source, "json5"), GRAIN);
  }
}
