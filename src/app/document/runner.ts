/* Keeps the result in step with the input and the options. A stale reply never replaces a newer one. */
import { proxy, transfer } from "comlink";
import { KB, LIMITS, MB } from "../../engine/limits.ts";
import { DEFAULTS } from "../../engine/options/resolve.ts";
import { encodeText } from "../../engine/text/utf8.ts";
import type { Content, OutputInfo, Progress, Report } from "../../worker/protocol.ts";
import { afterPaint } from "../ui/after-paint.ts";
import { withActivity } from "./activity.ts";
import { engine, inspector } from "./bridge.ts";
import { SAMPLE } from "./sample.ts";
import { fromBytes, toParts } from "./slices.ts";
import {
  currentOptions,
  getState,
  type Input,
  isAborted,
  isEmpty,
  notifyError,
  type State,
  setState,
  subscribe,
} from "./store.ts";

/** Above this, gzip takes seconds of processor time, so it waits to be asked for. */
const AUTO_GZIP_BYTES = 20 * MB;
const MAX_CRASHES = 3;

let jobId = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
let crashes = 0;

export async function contentOf({ large, doc }: Input): Promise<Content> {
  return large?.blob ?? toParts(doc);
}

/** Marks `message` so that the bytes of `content` are moved to the worker, not copied. */
export function handOver<Message>(message: Message, content: Content): Message {
  return transfer(message, Array.isArray(content) ? content.map(({ buffer }) => buffer) : []);
}

/** Resolves with the state once no job is running. */
export function settled(): Promise<State> {
  return new Promise((resolve) => {
    const check = (state: State): void => {
      if (state.phase === "running") return;
      unsubscribe();
      resolve(state);
    };
    const unsubscribe = subscribe(check);
    check(getState());
  });
}

function stop(): void {
  jobId++;
  clearTimeout(timer);
  inspector.end();
}

export function runAgain(delay = 0): void {
  stop();
  const id = jobId;
  const { input, result } = getState();
  // While typing, the last result stays up until the next. It is marked as stale if that takes long.
  const keepsResult = !input.large && !isEmpty(input) && result?.doc !== undefined;
  setState({ phase: "running", gzip: undefined, ...(!keepsResult && { result: undefined, extents: {} }) });
  const start = (): Promise<void> =>
    run(id).catch((error) => {
      if (id === jobId && !isAborted(error)) fail((error as Error).message);
    });
  if (delay > 0) timer = setTimeout(start, delay);
  else start();
}

/** For a fault outside the document, such as a file that has gone. */
export function fail(failure: string): void {
  stop();
  setState({ phase: "failed", failure, result: undefined });
}

function cancel(): void {
  stop();
  engine.interrupt("job");
  setState({ phase: "cancelled", result: undefined });
}

async function run(id: number): Promise<void> {
  const { input } = getState();
  const options = currentOptions(getState());
  /** Waits for a step, and gives up if another job has started meanwhile. */
  const step = async <Value>(promise: Promise<Value>): Promise<Value> => {
    const value = await promise;
    if (id !== jobId) throw new DOMException("The job was superseded.", "AbortError");
    return value;
  };
  const onProgress = (progress: Progress): void => {
    if (id === jobId)
      setState(({ extents }) => ({ extents: { input: progress.input, output: progress.output ?? extents.output } }));
  };
  const publish = async (report: Report): Promise<void> => {
    const text = getState().settings.mode === "validate" ? undefined : report.output?.text;
    const doc = text === undefined ? undefined : await step(fromBytes(text));
    const output = report.output && { ...report.output, text: undefined };
    const extents = {
      input: report.inputExtent,
      output: output && { bytes: output.size.bytes, lines: output.size.lines },
    };
    setState({ phase: "done", result: { inputId: input.id, report: { ...report, output }, doc }, extents });
  };
  const amend = (findings: Partial<Report>): void =>
    setState(({ result }) => ({
      result: result && { ...result, report: { ...result.report, ...findings, isPartial: false } },
    }));

  engine.interrupt("job");
  const content = await step(contentOf(input));
  const request = { content, contentId: input.id, documentId: input.documentId, options };
  const report = await withActivity(
    { label: "Checking", cancel, isLong: input.large?.reason === "size", onProgress },
    (progress) => {
      const reply = engine.call((api) => api.run(handOver(request, content), progress));
      setState({ live: { jobId: id, inputId: input.id } });
      return step(reply);
    },
  );
  await publish(report);
  crashes = 0;
  await step(afterPaint());

  if (input.large) {
    const extent = await step(engine.call((api) => api.finishInput(proxy(onProgress))));
    setState(({ extents }) => ({ extents: { ...extents, input: extent } }));
    if (report.isPartial && input.large.blob.size <= LIMITS.repairBytes) {
      // Warnings can wait while the first screens of a valid file are looked at.
      if (report.verdict === "valid") await step(new Promise((resolve) => setTimeout(resolve, 1000)));
      const { rough, faultOffsets, ...findings } = await step(inspector.call((api) => api.inspect(content, options)));
      inspector.end();
      const output: OutputInfo | undefined = rough && (await step(engine.call((api) => api.showRough(rough))));
      if (output) await publish({ ...report, ...findings, inputExtent: extent, output: { ...output, faultOffsets } });
      amend(findings);
    }
  } else if (report.isPartial) amend(await step(engine.call((api) => api.warnings())));
  if (
    report.verdict === "valid" &&
    report.output &&
    Math.max(report.stats?.bytes ?? 0, report.output.size.bytes / 4) <= AUTO_GZIP_BYTES
  ) {
    await measureGzip();
  }
}

export async function measureGzip(): Promise<void> {
  const id = jobId;
  const file = getState().input.unedited?.blob;
  setState({ gzip: "measuring" });
  const gzip = await engine.call((api) => api.gzipSizes(file)).catch(notifyError);
  if (id === jobId) setState({ gzip: gzip ?? undefined });
}

export function startRunner(): void {
  // A first job makes the browser compile the engine now, not while the first paste waits.
  const request = { content: [encodeText(SAMPLE)], contentId: -1, documentId: -1, options: DEFAULTS };
  engine
    .call((api) =>
      api.run(
        request,
        proxy(() => {}),
      ),
    )
    .catch(notifyError);
  engine.onLoss = (hasCrashed) => {
    const { phase } = getState();
    if (hasCrashed && ++crashes >= MAX_CRASHES)
      fail("The background worker keeps stopping, perhaps for lack of memory. Your input is intact.");
    else if (phase === "running" || phase === "done") runAgain();
  };
  const requestOf = (state: State): string => JSON.stringify([currentOptions(state), state.settings.mode]);
  subscribe((state, before) => {
    const { input } = state;
    const mayDiffer =
      state.settings !== before.settings || state.dialect !== before.dialect || state.query !== before.query;
    if (input === before.input && (!mayDiffer || requestOf(state) === requestOf(before))) return;
    crashes = 0;
    // Keys in a long text, or in the filter of one, wait for a pause. All else runs at once.
    const isKey =
      input === before.input
        ? state.query !== before.query
        : Math.abs(input.doc.length - before.input.doc.length) < 9 && !input.large;
    const size = input.large?.blob.size ?? input.doc.length;
    runAgain(isKey && size > 200 * KB ? Math.min(100 + size / (40 * KB), 400) : 0);
  });
}
