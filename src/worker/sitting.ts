import { JsonError } from "../engine/problem.ts";
import { hasColumnNames } from "../engine/shape/names.ts";
import { type Order, WAIT } from "../engine/table/rows.ts";
import type { RowSource } from "../engine/table/sources.ts";
import { Table } from "../engine/table/table.ts";
import { toJsonPath } from "../engine/tree/paths.ts";
import type { Data } from "./data.ts";
import type { Job } from "./job.ts";
import { Pacer, sleep } from "./pace.ts";

/** One choice of rows for the table, with the pass that finds their columns in the background. */
export class Sitting {
  readonly path: string;
  /** Where the rows' container starts in the data. */
  readonly from: number;
  readonly table: Table;
  readonly ending = new AbortController();
  readonly passed: Promise<void>;
  isComplete = false;
  failure: string | undefined;
  sorted: Order | undefined;
  /** Changes with the order of the rows. */
  orderId = 0;

  constructor(source: RowSource, { reader }: Data, { signal, file, request }: Job) {
    this.path = toJsonPath(source.path);
    this.from = source.container.from;
    this.table = new Table(reader, source, hasColumnNames(request.options));
    signal.addEventListener("abort", () => this.ending.abort());
    this.passed = new Pacer(this.ending.signal)
      .finish(this.table.findColumns(), (step) => (step === WAIT ? sleep() : file?.keepAhead()))
      .catch((error: Error) => {
        this.failure = error instanceof JsonError ? error.problems[0].message : error.message;
      })
      .then(() => {
        this.isComplete = true;
      });
  }

  /** After a failure, only the rows that the pass took are sound. */
  get count(): number {
    return this.failure === undefined ? this.table.rows.count : this.table.passed;
  }
}
