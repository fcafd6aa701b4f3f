/* Everything that the page can ask of a worker. */
import { transfer } from "comlink";
import { isAboutWhole, JsonError } from "../engine/problem.ts";
import type { Completion, Stop } from "../engine/query/guide.ts";
import type { SchemaText } from "../engine/schema/file.ts";
import type { Place } from "../engine/text/position.ts";
import { decodeText } from "../engine/text/utf8.ts";
import type { Quoting } from "../engine/view/quoting.ts";
import { readWindow, type TextWindow, type WindowRequest } from "../engine/view/rows.ts";
import { BlobSource } from "./blob-source.ts";
import type { Checker } from "./checker.ts";
import type { CodePage } from "./code-pages.ts";
import type { Comparer } from "./comparer.ts";
import type { Destination } from "./deliver.ts";
import type { encodeBlob } from "./encode.ts";
import type { Explorer } from "./explorer.ts";
import { gzipSize } from "./gzip.ts";
import type { inspect } from "./inspect.ts";
import { extentOf, Job, loadFiltering } from "./job.ts";
import { loadOnce } from "./load-once.ts";
import { openBlob } from "./open.ts";
import { Pacer } from "./pace.ts";
import type { ValuePlace } from "./places.ts";
import type {
  Afterthoughts,
  Extent,
  JobRequest,
  OnProgress,
  Opened,
  OutputInfo,
  Pane,
  Report,
  Tally,
  Task,
} from "./protocol.ts";
import type { Packaging } from "./save.ts";
import type { Tabulator } from "./tabulator.ts";
import type { Pointer, TreeMemory, Views } from "./views.ts";
import type { findFold } from "./windows.ts";

const loadExplorer = loadOnce(() => import("./explorer.ts"));
const loadComparer = loadOnce(() => import("./comparer.ts"));
const loadWindows = loadOnce(() => import("./windows.ts"));
const loadChecker = loadOnce(() => import("./checker.ts"));

type ExplorerMethod = Exclude<keyof Explorer, keyof Views | "searcher" | "placeOf">;
export type Explore = <Method extends ExplorerMethod>(
  method: Method,
  ...args: Parameters<Explorer[Method]>
) => Promise<Awaited<ReturnType<Explorer[Method]>>>;

export type Ask<Server> = <Method extends keyof Server>(
  method: Method,
  ...args: Server[Method] extends (...args: infer Args) => unknown ? Args : never
) => Promise<Server[Method] extends (...args: never) => infer Reply ? Awaited<Reply> : never>;

export type AskTable = Ask<Omit<Tabulator, "hits">>;

export type Rewrites = typeof import("./rewrite.ts");

/** The page may ask a worker that has just restarted, or about output that has just gone. */
function need<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new DOMException("That job has been superseded.", "AbortError");
  return value;
}

function handOver<Reply>(reply: Reply, bytes: Uint8Array | undefined): Reply {
  return transfer(reply, bytes ? [bytes.buffer] : []);
}

/** A limit or a file's type has no place in the text, so its message must not name one. */
function withoutPlace(error: unknown): never {
  throw error instanceof JsonError && isAboutWhole(error.problems[0]) ? new Error(error.problems[0].message) : error;
}

/** The code of the tolerant reader, the tree, paths, search, saving and the rewrites is loaded on first use. */
export class Api {
  private readonly running = new Map<Task, AbortController>();
  private job: Job | undefined;
  private explorer: Explorer | undefined;
  /** That of the rows on screen. They stay there while a later job runs, and can still be pointed at. */
  private shown: Explorer | undefined;
  private comparer: Comparer | undefined;
  private checker: Checker | undefined;
  /** What was open in the last tree. It outlives its job. */
  private memory: TreeMemory | undefined;

  async inspect(...args: Parameters<typeof inspect>): ReturnType<typeof inspect> {
    return (await import("./inspect.ts")).inspect(...args);
  }

  /** Its answer also shows that the worker is not stuck. */
  cancel(...tasks: Task[]): void {
    for (const task of tasks) this.running.get(task)?.abort();
  }

  async open(file: Blob, encoding: CodePage | undefined, onProgress: OnProgress): Promise<Opened> {
    const opened = await openBlob(file, encoding, this.begin("open"), onProgress).catch(withoutPlace);
    return handOver(opened, opened.reason ? undefined : opened.text);
  }

  rewrite(command: keyof Rewrites, args: unknown[], onProgress: OnProgress): Promise<unknown> {
    return import("./rewrite.ts")
      .then((all) => Reflect.apply(all[command], undefined, [...args, onProgress]))
      .catch(withoutPlace);
  }

  async run(request: JobRequest, onProgress: OnProgress): Promise<Report> {
    this.cancel("save", "search", "gzip", "fold");
    const job = new Job(request, this.job, this.begin("job"), onProgress);
    this.job = job;
    this.memory = this.explorer?.memory ?? this.memory;
    this.explorer = undefined;
    const report = await job.run();
    return handOver({ ...report, inputExtent: extentOf(job.input) }, report.output?.text);
  }

  warnings(): Promise<Afterthoughts> {
    return need(this.job).warnings();
  }

  async completeFilter(typed: string): Promise<Completion[]> {
    const signal = this.begin("completion");
    return (await loadFiltering()).completeFilter(need(this.job), typed, signal);
  }

  async explainFilter(path: string): Promise<Stop | undefined> {
    return (await loadFiltering()).explainFilter(need(this.job), path);
  }

  showRough(view: Blob): Promise<OutputInfo> {
    return need(this.job).show(new BlobSource(view));
  }

  /** Reads the rest of an input that the job did not scan to its end. */
  async finishInput(onProgress: OnProgress): Promise<Extent> {
    const job = need(this.job);
    await job.finishMarks(
      job.input,
      new Pacer(job.signal, () => onProgress({ fraction: 1, input: extentOf(job.input) })),
    );
    return extentOf(job.input);
  }

  window(pane: Pane, request: WindowRequest): TextWindow {
    return readWindow(need(need(this.job)[pane]), request);
  }

  async fold(pane: Pane, at: number, column: number | undefined, onProgress: OnProgress): ReturnType<typeof findFold> {
    const [job, signal] = [need(this.job), this.begin("fold")];
    return (await loadWindows()).findFold(job, need(job[pane]), at, column, signal, onProgress);
  }

  async textBetween(pane: Pane, start: Place, end: Place): Promise<string> {
    const job = need(this.job);
    return (await loadWindows()).textBetween(need(job[pane]), start, end);
  }

  outputText(): string {
    const output = need(need(this.job).finalOutput());
    return decodeText(output.read(0, output.size));
  }

  async save(ending: string, destination: Destination & Packaging, onProgress: OnProgress): Promise<Blob | undefined> {
    const [job, signal] = [need(this.job), this.begin("save")];
    return (await import("./save.ts")).save(job, ending, destination, signal, onProgress);
  }

  async encode(
    blob: Blob,
    encoding: Parameters<typeof encodeBlob>[1],
    destination: Destination,
    onProgress: OnProgress,
  ): Promise<Blob | undefined> {
    const signal = this.begin("save");
    return (await import("./encode.ts")).encodeBlob(blob, encoding, destination, signal, onProgress);
  }

  async gzipSizes(): Promise<Record<Pane, number>> {
    const { input, output } = need(this.job);
    const pacer = new Pacer(this.begin("gzip"));
    return {
      input: await gzipSize(input.source, pacer),
      output: await gzipSize(need(output).source, pacer),
    };
  }

  async search(
    cursor: Pointer,
    query: string,
    matchCase: boolean,
    quoting: Quoting,
    onProgress: OnProgress,
  ): Promise<Tally> {
    const signal = this.begin("search");
    return (await this.currentExplorer()).searcher.search(cursor, query, matchCase, quoting, signal, onProgress);
  }

  async explore(method: ExplorerMethod, args: unknown[]): Promise<unknown> {
    const explorer = await this.currentExplorer();
    return Reflect.apply(explorer[method], explorer, args);
  }

  /** The screen now has rows of the current job, or none. */
  setShown(isShown: boolean): void {
    this.shown = isShown ? this.explorer : undefined;
  }

  placeOnScreen(byteOffset: number): ValuePlace {
    return need(this.shown).placeOf(byteOffset);
  }

  async table(method: Exclude<keyof Tabulator, "hits">, ...args: unknown[]): Promise<unknown> {
    const table = await (await this.currentExplorer()).table();
    return (async () => Reflect.apply(table[method], table, args))().catch(withoutPlace);
  }

  async compare(method: keyof Comparer, ...args: unknown[]): Promise<unknown> {
    const { Comparer } = await loadComparer();
    this.comparer ??= new Comparer((task) => this.begin(task));
    return Promise.resolve(Reflect.apply(this.comparer[method], this.comparer, args)).catch(withoutPlace);
  }

  async check(method: keyof Checker, ...args: unknown[]): Promise<unknown> {
    const { Checker } = await loadChecker();
    this.checker ??= new Checker((task) => this.begin(task));
    return Promise.resolve(Reflect.apply(this.checker[method], this.checker, args)).catch(withoutPlace);
  }

  async schemaRoots(texts: SchemaText[]): Promise<number[]> {
    return (await import("../engine/schema/roots.ts")).findRoots(texts);
  }

  /** The `$schema` of a valid input. */
  async namedSchema(): Promise<string | undefined> {
    const [{ namedSchema }, stages] = await Promise.all([
      import("../engine/schema/named.ts"),
      import("../engine/document.ts"),
    ]);
    const { pipeline } = need(this.job);
    const document = pipeline?.stats && pipeline.open(stages);
    return document && namedSchema(document.pieces, pipeline.redaction?.valuesOf(document));
  }

  /** The page asks for the same lock, and so learns the moment that this worker ends. */
  holdLock(name: string): Promise<boolean> {
    return new Promise((answer) =>
      navigator.locks.request(name, () => new Promise(() => answer(true))).catch(() => answer(false)),
    );
  }

  private begin(task: Task): AbortSignal {
    this.running.get(task)?.abort();
    const controller = new AbortController();
    this.running.set(task, controller);
    return controller.signal;
  }

  private async currentExplorer(): Promise<Explorer> {
    const { Explorer } = await loadExplorer();
    this.explorer ??= new Explorer(need(this.job), this.memory, (task) => this.begin(task));
    return this.explorer;
  }
}
