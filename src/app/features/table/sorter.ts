/* Keeps the order of one opening of the rows in step with the one that is asked for. The rows can be read meanwhile. */
import type { AskTable } from "../../../worker/api.ts";
import type { OpenDocument } from "../../document/document.ts";
import { isAborted, notifyError } from "../../ui/notices.ts";

export interface Sort {
  name: string;
  isDescending: boolean;
}

interface Hearer {
  onSorted(): void;
  /** It was cancelled or passed a limit, and the rows are still in the order `kept`. */
  onFailed(kept: Sort | undefined): void;
}

export class Sorter {
  done: Promise<unknown> = Promise.resolve();
  private readonly doc: OpenDocument;
  private readonly ask: AskTable;
  private readonly hearer: Hearer;
  /** What the worker was last asked for, and what it last finished. */
  private asked: Sort | undefined;
  private reached: Sort | undefined;

  constructor(doc: OpenDocument, ask: AskTable, hearer: Hearer) {
    this.doc = doc;
    this.ask = ask;
    this.hearer = hearer;
  }

  /** A column that is not among `names`, or not yet, leaves the rows as they are in the data. */
  follow(wanted: Sort | undefined, names: string[]): void {
    const column = wanted ? names.indexOf(wanted.name) : -1;
    const sort = column < 0 ? undefined : wanted;
    if (sort === this.asked) return;
    this.asked = sort;
    const giveUp = (): void => {
      if (this.asked !== sort) return;
      this.asked = this.reached;
      this.hearer.onFailed(this.reached);
    };
    let isCancelled = false;
    const cancel = (): void => {
      isCancelled = true;
      this.doc.engine.interrupt("sort");
    };
    const by = sort && { column, isDescending: sort.isDescending };
    this.done = this.doc
      .track({ label: "Sorting", cancel }, (progress) => this.ask("sort", by, progress))
      .then(
        () => {
          this.reached = sort;
          this.hearer.onSorted();
        },
        (error) => {
          notifyError(error);
          // Another job ends it too, and is then sorted in its turn.
          if (isCancelled || !isAborted(error)) giveUp();
        },
      );
  }
}
