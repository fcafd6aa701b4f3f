/* Keeps the check of the input against the schema in step with both, and tells each document what was found in it. */
import { createStore } from "zustand";
import { type Problem, wholeInputProblem } from "../../../engine/problem.ts";
import type { Ask } from "../../../worker/api.ts";
import type { Checked, Checker, Rule, SchemaFault, SchemaRequest } from "../../../worker/checker.ts";
import { contentOf, handOver, requestOf } from "../../document/content.ts";
import type { Documents } from "../../document/document.ts";
import { Follower } from "../../document/follower.ts";
import { labelOf } from "../../document/references.ts";
import type { Review } from "../../document/review.ts";
import { currentOptions, type Headline, standingOf } from "../../document/state.ts";
import type { Version } from "../../document/version.ts";
import type { Connect } from "../../document/workers.ts";
import { isAborted, notify } from "../../ui/notices.ts";

export interface CheckingState {
  /** `off` with no schema, in another mode, and while the input is empty or has a fault of its own. */
  phase: "off" | "running" | "done" | "faulty" | "cancelled" | "failed";
  failure: string;
}

/** Undefined where the input's own verdict says it all. */
export function headlineOf({ phase, failure }: CheckingState): Headline | undefined {
  if (phase === "faulty") return { about: "schema" };
  if (phase === "failed") return { text: `Stopped. ${failure}`, tone: "invalid" };
  if (phase === "cancelled")
    return { text: "Cancelled before the input was checked against the schema.", tone: "pending" };
  return phase === "running" ? { text: "Checking…", tone: "pending", isBusy: true } : undefined;
}

function fileNameOf({ references }: Version, name: string | undefined): string | undefined {
  const file = references.find((each) => each.name === name);
  return file ? labelOf(file) : name;
}

/** A fault in another file has no place in the schema's editor. */
function problemsOf({ file, problems }: SchemaFault, schema: Version): Problem[] {
  const elsewhere = ({ line, column, message }: Problem): Problem =>
    wholeInputProblem("schema", `In ${fileNameOf(schema, file)}, line ${line}, column ${column}: ${message}`);
  return file === undefined ? problems : problems.map(elsewhere);
}

export class Checking extends Follower {
  readonly store = createStore<CheckingState>(() => ({ phase: "off", failure: "" }));
  readonly ask = ((method, ...args) => this.worker.call((api) => api.check(method, ...args))) as Ask<Checker>;

  constructor(documents: Documents, connect: Connect) {
    super(documents, connect);
    for (const doc of [documents.input, documents.schema]) doc.subscribe(() => this.follow());
    this.follow();
  }

  /** Undefined unless there is a schema to go by. */
  async schemaRequest(): Promise<SchemaRequest | undefined> {
    const state = this.documents.schema.getState();
    const { name = "", dialect, references } = state.input;
    if (standingOf(state) !== "valid") return undefined;
    const key = this.keyOfSchema();
    const content = await contentOf(state.input);
    return handOver({ key, name: encodeURIComponent(name), content, dialect, references }, content);
  }

  private keyOfSchema(): string {
    const { id, dialect, references } = this.documents.schema.getState().input;
    return JSON.stringify([id, dialect, references.map((file) => file.id)]);
  }

  protected isRunning(): boolean {
    return this.store.getState().phase === "running";
  }

  protected follow(): void {
    const { input, schema } = this.documents;
    const state = input.getState();
    const [own, other] = [standingOf(state), state.mode === "validate" ? standingOf(schema.getState()) : "empty"];
    if (!this.isNew(other === "empty" || [own, other, state.input.id, currentOptions(state), this.keyOfSchema()]))
      return;
    // What the worker holds of a large file is of no use without a schema.
    if (other === "empty") this.worker.end();
    else this.worker.interrupt("job");

    const mayBeChecked = own === "valid" || own === "busy";
    if (other === "empty") this.settle("off");
    else if (other === "faulty") this.settle(own === "faulty" ? "off" : "faulty");
    else {
      this.store.setState({ phase: mayBeChecked ? "running" : "off" });
      if (!mayBeChecked) input.setState({ review: undefined });
      if (other === "valid" && own !== "busy") this.run(own);
    }
  }

  private settle(phase: CheckingState["phase"], reviews: Partial<Record<"input" | "schema", Review>> = {}): void {
    this.store.setState({ phase });
    for (const role of ["input", "schema"] as const) this.documents[role].setState({ review: reviews[role] });
  }

  protected stop(phase: "cancelled" | "failed", failure = ""): void {
    this.latest++;
    this.worker.end();
    this.store.setState({ failure });
    this.settle(phase);
  }

  private async run(standing: ReturnType<typeof standingOf>): Promise<void> {
    const { documents, latest } = this;
    const [state, schema] = [documents.input.getState(), documents.schema.getState().input];
    try {
      const [given, input] = await Promise.all([
        this.schemaRequest(),
        standing === "valid" ? requestOf(state) : undefined,
      ]);
      if (latest !== this.latest || !given) return;
      const activity = { label: "Checking against the schema", cancel: () => this.stop("cancelled") };
      const outcome = await documents.input.track(activity, (progress) => this.ask("run", given, input, progress));
      if (latest !== this.latest) return;
      if (!outcome) this.settle("off");
      else if ("violations" in outcome)
        this.settle("done", {
          input: { of: state.input, ...this.listOf(outcome) },
          schema: { of: schema, problems: outcome.slips, unlisted: 0, repeats: [] },
        });
      else {
        const review = {
          of: schema,
          problems: problemsOf(outcome, schema),
          unlisted: 0,
          repeats: [],
          missing: outcome.missing,
        };
        this.settle(standing === "faulty" ? "off" : "faulty", { schema: review });
      }
    } catch (error) {
      if (latest === this.latest && !isAborted(error)) this.stop("failed", (error as Error).message);
    }
  }

  private listOf({ violations, unlisted }: Checked): Omit<Review, "of"> {
    const rules = new Map(violations.map(({ problem, rule }) => [problem, rule]));
    return {
      problems: [...rules.keys()],
      unlisted,
      repeats: violations.flatMap(({ problem, others }) =>
        others.map((mark) => ({
          ...problem,
          ...mark,
          message: `The same fault as at line ${problem.line}, column ${problem.column}.`,
        })),
      ),
      showRule: (problem) => this.show(rules.get(problem) as Rule),
    };
  }

  private show({ file, line, column, from, to }: Rule): void {
    if (file === undefined) this.documents.schema.goTo({ line, column }, { line, column: column + to - from });
    else
      notify(
        `That keyword is in ${fileNameOf(this.documents.schema.getState().input, file)}, at line ${line}, column ${column}.`,
      );
  }
}
