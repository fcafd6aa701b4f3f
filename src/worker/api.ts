/* Everything that the page can ask of the worker. */
import type { ProblemList } from "../engine/diagnose.ts";
import type { Encoding } from "../engine/text/encoding.ts";
import { decodeText } from "../engine/text/utf8.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";
import { readWindow, type TextWindow, type WindowRequest } from "../engine/view/rows.ts";
import { BlobSource } from "./blob-source.ts";
import { Explorer, type View } from "./explorer.ts";
import { beautifyForEditing, inspect, rewrite } from "./inspect.ts";
import { extentOf, Job } from "./job.ts";
import { openBlob } from "./open.ts";
import { Pacer } from "./pace.ts";
import type { Extent, JobRequest, OnProgress, Opened, OutputInfo, Pane, Report } from "./protocol.ts";
import { type Destination, gzipSize, save, withoutLoneSurrogates } from "./save.ts";

/** Work of one kind replaces the earlier work of that kind. */
export type Task = "open" | "job" | "save" | "search" | "gzip";

type ExplorerMethod = Exclude<keyof Explorer, "search">;
export type Explore = <Method extends ExplorerMethod>(
  method: Method,
  ...args: Parameters<Explorer[Method]>
) => ReturnType<Explorer[Method]>;

const running = new Map<Task, AbortController>();
let current: { job: Job; explorer: Explorer } | undefined;

function begin(task: Task): AbortSignal {
  running.get(task)?.abort();
  const controller = new AbortController();
  running.set(task, controller);
  return controller.signal;
}

/** The page may ask a worker that has just restarted, or about output that has just gone. */
function need<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new DOMException("That job has been superseded.", "AbortError");
  return value;
}

function finalOutput(): ByteSource {
  const { output, source, request } = need(current).job;
  const isIllFormed = Array.isArray(request.content) && !source?.text().isWellFormed();
  return isIllFormed ? withoutLoneSurrogates(need(output).source) : need(output).source;
}

export const api = {
  inspect,
  rewrite,

  /** Its answer also shows that the worker is not stuck. */
  cancel(...tasks: Task[]): void {
    for (const task of tasks) running.get(task)?.abort();
  },

  open(file: Blob, encoding: Encoding | undefined, onProgress: OnProgress): Promise<Opened> {
    return openBlob(file, encoding, begin("open"), onProgress);
  },

  run(request: JobRequest, onProgress: OnProgress): Promise<Report> {
    api.cancel("save", "search", "gzip");
    const job = new Job(request, current?.job, begin("job"), onProgress);
    current = { job, explorer: new Explorer(job, current?.explorer) };
    return job.run().then((report) => ({ ...report, inputExtent: extentOf(job.input) }));
  },

  warnings(): ProblemList {
    return need(current).job.warnings();
  },

  showRough(view: Blob): Promise<OutputInfo> {
    return need(current).job.show(new BlobSource(view));
  },

  /** Reads the rest of an input that the job did not scan to its end. */
  async finishInput(onProgress: OnProgress): Promise<Extent> {
    const { job } = need(current);
    await job.finishMarks(
      job.input,
      new Pacer(job.signal, () => onProgress({ fraction: 1, input: extentOf(job.input) })),
    );
    return extentOf(job.input);
  },

  window(pane: Pane, request: WindowRequest): TextWindow {
    return readWindow(need(need(current).job[pane]), request);
  },

  beautifiedInput(): Blob {
    const { content, options } = need(current).job.request;
    return beautifyForEditing(content, options.dialect);
  },

  outputText(): string {
    const output = finalOutput();
    return decodeText(output.read(0, output.size));
  },

  save(ending: string, destination: Destination, onProgress: OnProgress): Promise<Blob | undefined> {
    return save(finalOutput(), ending, destination, begin("save"), onProgress);
  },

  /** `file` is the input as it was opened, if the editor has changed its line breaks. */
  async gzipSizes(file: Blob | undefined): Promise<Record<Pane, number>> {
    const { input, output } = need(current).job;
    const pacer = new Pacer(begin("gzip"));
    return {
      input: await gzipSize(file ? new BlobSource(file) : input.source, pacer),
      output: await gzipSize(need(output).source, pacer),
    };
  },

  search(view: View, query: string, matchCase: boolean, onProgress: OnProgress): Promise<number> {
    return need(current).explorer.search(view, query, matchCase, begin("search"), onProgress);
  },

  explore(method: ExplorerMethod, args: unknown[]): unknown {
    const { explorer } = need(current);
    return Reflect.apply(explorer[method], explorer, args);
  },

  /** The page asks for the same lock, and so learns the moment that this worker ends. */
  holdLock(name: string): Promise<boolean> {
    return new Promise((answer) =>
      navigator.locks.request(name, () => new Promise(() => answer(true))).catch(() => answer(false)),
    );
  },
};

export type Api = typeof api;
