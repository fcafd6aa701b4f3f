/* Everything that the page can ask of the worker. */
import { transfer } from "comlink";
import type { ProblemList } from "../engine/diagnose.ts";
import type { Encoding } from "../engine/text/encoding.ts";
import { decodeText, findInvalidByte } from "../engine/text/utf8.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";
import { readWindow, type TextWindow, type WindowRequest } from "../engine/view/rows.ts";
import { BlobSource } from "./blob-source.ts";
import type { Explorer, TreeMemory, View } from "./explorer.ts";
import { beautifyForEditing, inspect, rewrite } from "./inspect.ts";
import { extentOf, Job } from "./job.ts";
import { openBlob } from "./open.ts";
import { Pacer } from "./pace.ts";
import type { Extent, JobRequest, OnProgress, Opened, OutputInfo, Pane, Report } from "./protocol.ts";
import { type Destination, gzipSize, save, withoutLoneSurrogates } from "./save.ts";

/** Work of one kind replaces the earlier work of that kind. */
export type Task = "open" | "job" | "save" | "search" | "gzip";

type ExplorerMethod = Exclude<keyof Explorer, "search" | "memory">;
export type Explore = <Method extends ExplorerMethod>(
  method: Method,
  ...args: Parameters<Explorer[Method]>
) => ReturnType<Explorer[Method]>;

const running = new Map<Task, AbortController>();
let current: Job | undefined;
let explorer: Explorer | undefined;
/** What was open in the last tree. It outlives its job. */
let memory: TreeMemory | undefined;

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

/** The code of the tree, paths and search is loaded on first use. */
async function currentExplorer(): Promise<Explorer> {
  const { Explorer } = await import("./explorer.ts");
  explorer ??= new Explorer(need(current), memory);
  return explorer;
}

function handOver<Reply>(reply: Reply, bytes: Uint8Array | undefined): Reply {
  return transfer(reply, bytes ? [bytes.buffer] : []);
}

function finalOutput(): ByteSource {
  const { output, source, request } = need(current);
  const isIllFormed = Array.isArray(request.content) && source && findInvalidByte(source.bytes) < source.bytes.length;
  return isIllFormed ? withoutLoneSurrogates(need(output).source) : need(output).source;
}

export const api = {
  inspect,
  rewrite,

  /** Its answer also shows that the worker is not stuck. */
  cancel(...tasks: Task[]): void {
    for (const task of tasks) running.get(task)?.abort();
  },

  async open(file: Blob, encoding: Encoding | undefined, onProgress: OnProgress): Promise<Opened> {
    const opened = await openBlob(file, encoding, begin("open"), onProgress);
    return handOver(opened, opened.reason ? undefined : opened.text);
  },

  async run(request: JobRequest, onProgress: OnProgress): Promise<Report> {
    api.cancel("save", "search", "gzip");
    const job = new Job(request, current, begin("job"), onProgress);
    current = job;
    memory = explorer?.memory ?? memory;
    explorer = undefined;
    const report = await job.run();
    return handOver({ ...report, inputExtent: extentOf(job.input) }, report.output?.text);
  },

  warnings(): ProblemList {
    return need(current).warnings();
  },

  showRough(view: Blob): Promise<OutputInfo> {
    return need(current).show(new BlobSource(view));
  },

  /** Reads the rest of an input that the job did not scan to its end. */
  async finishInput(onProgress: OnProgress): Promise<Extent> {
    const job = need(current);
    await job.finishMarks(
      job.input,
      new Pacer(job.signal, () => onProgress({ fraction: 1, input: extentOf(job.input) })),
    );
    return extentOf(job.input);
  },

  window(pane: Pane, request: WindowRequest): TextWindow {
    return readWindow(need(need(current)[pane]), request);
  },

  beautifiedInput(): Blob {
    const { content, options } = need(current).request;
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
    const { input, output } = need(current);
    const pacer = new Pacer(begin("gzip"));
    return {
      input: await gzipSize(file ? new BlobSource(file) : input.source, pacer),
      output: await gzipSize(need(output).source, pacer),
    };
  },

  async search(view: View, query: string, matchCase: boolean, onProgress: OnProgress): Promise<number> {
    const signal = begin("search");
    return (await currentExplorer()).search(view, query, matchCase, signal, onProgress);
  },

  async explore(method: ExplorerMethod, args: unknown[]): Promise<unknown> {
    const explorer = await currentExplorer();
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
