/* Keeps a document's result in step with its text and options. A stale reply never replaces a newer one. */
import { proxy } from "comlink";
import { KB, MB } from "../../engine/limits.ts";
import { DEFAULTS } from "../../engine/options/resolve.ts";
import type { ResolvedOptions } from "../../engine/options/types.ts";
import { encodeText } from "../../engine/text/utf8.ts";
import type { Progress, Report } from "../../worker/protocol.ts";
import { afterPaint } from "../ui/after-paint.ts";
import { isAborted, notifyError } from "../ui/notices.ts";
import type { Track } from "./activities.ts";
import { contentOf, handOver } from "./content.ts";
import { SAMPLE } from "./sample.ts";
import { fromBytes } from "./slices.ts";
import { currentOptions, type DocumentState, type DocumentStore, writes } from "./state.ts";
import { isEmpty, sizeOf, type Version } from "./version.ts";
import type { Workers } from "./workers.ts";

/** Above this, gzip takes seconds of processor time, so it waits to be asked for. */
const AUTO_GZIP_BYTES = 20 * MB;
const MAX_CRASHES = 3;
/** Warnings can wait while the first screens of a valid file are looked at. */
const WARNINGS_DELAY_MS = 1000;

/** Enough for the browser to optimise the scanner. */
const WARM_UP_COPIES = 2000;

interface Job {
  id: number;
  input: Version;
  options: ResolvedOptions;
  outputDelimiter: string;
}

const ASKED_BY = ["input", "style", "mode", "to", "outputDelimiter", "borrowed"] as const;

function requestOf(state: DocumentState): string {
  return JSON.stringify([state.input.id, writes(state), currentOptions(state), state.outputDelimiter]);
}

/** Keys in a long text, or in the filter of one, wait for a pause. All else runs at once. */
function delayFor({ input, move }: DocumentState, before: Version): number {
  const size = sizeOf(input);
  const isKey =
    input.id === before.id ? input.query !== before.query : move?.changes && Math.abs(size - sizeOf(before)) < 9;
  return isKey && size > 200 * KB ? Math.min(100 + size / (40 * KB), 400) : 0;
}

export class Jobs {
  private readonly store: DocumentStore;
  private readonly workers: Workers;
  private readonly track: Track;
  private latestId = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private crashes = 0;

  constructor(store: DocumentStore, workers: Workers, track: Track) {
    this.store = store;
    this.workers = workers;
    this.track = track;
    workers.engine.onLoss = (hasCrashed) => {
      const { phase } = store.getState();
      if (hasCrashed && ++this.crashes >= MAX_CRASHES)
        this.fail("The background worker keeps stopping, perhaps for lack of memory. Your input is intact.");
      else if (phase === "running" || phase === "done") this.runAgain();
    };
    store.subscribe((state, before) => {
      const mayDiffer = ASKED_BY.some((name) => state[name] !== before[name]);
      if (!mayDiffer || requestOf(state) === requestOf(before)) return;
      this.crashes = 0;
      this.runAgain(delayFor(state, before.input));
    });
  }

  /** Makes the browser start the workers and compile the engine now, not while the first paste waits. */
  warmUp(): void {
    const request = {
      content: [encodeText(`[${`${SAMPLE},`.repeat(WARM_UP_COPIES)}["東😀",-1e9,false,{}]]`)],
      contentId: -1,
      documentId: -1,
      options: DEFAULTS,
    };
    const ignore = proxy(() => {});
    this.workers.engine.call((api) => api.run(request, ignore)).catch(notifyError);
    this.workers.clerk.start();
  }

  /** Resolves with the state once no text or edit is on its way in and no job is running. */
  settled(): Promise<DocumentState> {
    return this.idle(({ pendingEdits }) => pendingEdits > 0);
  }

  /** For work that an edit in place takes its turn after, and which so must not wait for that edit. */
  idle(isHeld?: (state: DocumentState) => boolean): Promise<DocumentState> {
    return new Promise((resolve) => {
      const check = (): void => {
        const state = this.store.getState();
        if (state.phase === "running" || state.arrivals > 0 || isHeld?.(state)) return;
        unsubscribe();
        resolve(state);
      };
      const unsubscribe = this.store.subscribe(check);
      check();
    });
  }

  runAgain(delay = 0): void {
    this.stop();
    const state = this.store.getState();
    const { input, result, outputDelimiter } = state;
    const job = { id: this.latestId, input, options: currentOptions(state), outputDelimiter };
    // While typing, the last result stays up until the next. It is marked as stale if that takes long.
    const keepsText = !input.large && !isEmpty(input) && result?.text !== undefined;
    // At any size, the rows of the tree and the table stay up after an edit, so that the next can be aimed at them.
    const isEdited =
      result?.documentId === input.documentId && (result.inputId !== input.id || state.phase === "running");
    const keepsRows = isEdited && state.tab !== "text";
    const dropped = keepsText ? {} : { result: keepsRows ? { ...result, text: undefined } : undefined, extents: {} };
    this.store.setState({ phase: "running", gzip: undefined, ...dropped });
    const start = (): Promise<void> =>
      this.run(job).catch((error) => {
        if (job.id === this.latestId && !isAborted(error)) this.fail((error as Error).message);
      });
    if (delay > 0) this.timer = setTimeout(start, delay);
    else start();
  }

  /** For a fault outside the document, such as a file that has gone. */
  fail(failure: string): void {
    this.stop();
    this.store.setState({ phase: "failed", failure, result: undefined });
  }

  cancel(): void {
    this.stop();
    this.workers.engine.interrupt("job");
    this.store.setState({ phase: "cancelled", result: undefined });
  }

  async measureGzip(): Promise<void> {
    const { store, latestId } = this;
    store.setState({ gzip: "measuring" });
    const gzip = await this.workers.engine.call((api) => api.gzipSizes()).catch(notifyError);
    if (latestId === this.latestId) store.setState({ gzip: gzip ?? undefined });
  }

  stop(): void {
    this.latestId++;
    clearTimeout(this.timer);
    this.workers.inspector.end();
  }

  /** Waits for a step of `job`, and gives up if another has started meanwhile. */
  private async step<Value>(job: Job, promise: Promise<Value>): Promise<Value> {
    const value = await promise;
    this.check(job);
    return value;
  }

  private check(job: Job): void {
    if (job.id !== this.latestId) throw new DOMException("The job was superseded.", "AbortError");
  }

  private async run(job: Job): Promise<void> {
    const { input, options, outputDelimiter } = job;
    const { engine } = this.workers;
    engine.interrupt("job");
    const pending = contentOf(input);
    const content = pending instanceof Promise ? await pending : pending;
    this.check(job);
    const request = { content, contentId: input.id, documentId: input.documentId, options, outputDelimiter };
    const activity = {
      label: "Checking",
      cancel: () => this.cancel(),
      isLong: input.large?.reason === "size",
      onProgress: (progress: Progress) => this.extend(job, progress),
    };
    const report = await this.track(activity, (progress) => {
      const reply = engine.call((api) => api.run(handOver(request, content), progress));
      this.store.setState({ live: { jobId: job.id, inputId: input.id } });
      return this.step(job, reply);
    });
    await this.publish(job, report);
    this.crashes = 0;
    await this.step(job, afterPaint());

    const { verdict, output, stats } = report;
    if (input.large) await this.finishLarge(job, input.large.blob, report);
    const isSmall = Math.max(stats?.bytes ?? 0, (output?.size.bytes ?? 0) / 4) <= AUTO_GZIP_BYTES;
    if (verdict !== "valid") return;
    if (input.large) await this.step(job, new Promise((resolve) => setTimeout(resolve, WARNINGS_DELAY_MS)));
    this.amend(
      job,
      await this.step(
        job,
        engine.call((api) => api.warnings()),
      ),
    );
    if (output && isSmall) await this.measureGzip();
  }

  /** Reads what lies past an error, and has the inspector list every one. */
  private async finishLarge(job: Job, blob: Blob, report: Report): Promise<void> {
    const { engine, inspector } = this.workers;
    const onProgress = proxy((progress: Progress) => this.extend(job, progress));
    const isInvalid = report.verdict === "invalid";
    // If the inspector dies, the verdict and the first error still stand.
    const inspection = isInvalid && inspector.call((api) => api.inspect(blob, job.options)).catch(notifyError);
    const inputExtent = await this.step(
      job,
      engine.call((api) => api.finishInput(onProgress)),
    );
    this.extend(job, { input: inputExtent });
    if (!inspection) return;
    const { rough, faultOffsets, ...findings } = (await this.step(job, inspection)) || {};
    inspector.end();
    const output =
      rough &&
      (await this.step(
        job,
        engine.call((api) => api.showRough(rough)),
      ));
    if (output) await this.publish(job, { ...report, ...findings, inputExtent, output: { ...output, faultOffsets } });
    this.amend(job, findings);
  }

  private extend(job: Job, { input, output }: Partial<Progress>): void {
    if (job.id === this.latestId)
      this.store.setState(({ extents }) => ({ extents: { input, output: output ?? extents.output } }));
  }

  private async publish(job: Job, report: Report): Promise<void> {
    const { input, options } = job;
    const bytes = writes(this.store.getState()) ? report.output?.text : undefined;
    const text = bytes && (await fromBytes(bytes));
    this.check(job);
    const output = report.output && { ...report.output, text: undefined };
    this.store.setState({
      phase: "done",
      result: { inputId: input.id, documentId: input.documentId, options, report: { ...report, output }, text },
      extents: { input: report.inputExtent, output: output && { bytes: output.size.bytes, lines: output.size.lines } },
    });
  }

  private amend(job: Job, findings: Partial<Report>): void {
    this.check(job);
    this.store.setState(({ result }) => ({
      result: result && { ...result, report: { ...result.report, ...findings, isPartial: false } },
    }));
  }
}
