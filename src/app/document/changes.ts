/* Every change to a document goes through here, into its one history. */
import { ChangeSet, Text } from "@codemirror/state";
import type { CsvReading, Dialect, Rule } from "../../engine/options/types.ts";
import type { Edit } from "../../engine/problem.ts";
import type { LargeText } from "../../worker/protocol.ts";
import { dismiss, notifyWithUndo } from "../ui/notices.ts";
import { Turns } from "../ui/turns.ts";
import { History, type Move, type TextEdit } from "./history.ts";
import { carryLineBreaks } from "./line-breaks.ts";
import type { DocumentStore } from "./state.ts";
import { BLANK, isBlank, isEmpty, type Reference, replacesAll, type Version } from "./version.ts";

export type Content = Text | LargeText;

/** A change that the person made in the editor. */
export interface HandEdit extends TextEdit {
  /** Keys in a row are one step, and so is all that an input method composes. */
  kind: "key" | "composition" | "paste" | "other";
}

/** Keys further apart than this are separate steps. */
const PAUSE_MS = 500;

/** Shared by all documents, since a swap takes versions from one to another. */
let lastId = 0;

/** A step that is more than a key ends the notice on show, which was about the text before it. */
export class Changes {
  /** Edits in place take a while, and Undo and Redo come after those that were made before them. */
  readonly turns = new Turns();
  private readonly store: DocumentStore;
  private history = new History(BLANK);
  private pending = new AbortController();
  /** When the last step was made, if it was by a key. */
  private typedAt: number | undefined;

  constructor(store: DocumentStore) {
    this.store = store;
  }

  /** Starts a slow change. Its signal tells it when a later change has made it pointless. */
  claim(): AbortSignal {
    this.pending.abort();
    this.pending = new AbortController();
    return this.pending.signal;
  }

  /** Replacing all of the text begins another document. */
  edit({ kind, ...edit }: HandEdit, text = edit.changes.apply(this.history.current.text)): void {
    const { history, typedAt } = this;
    const before = history.current;
    const fillsEmptyFile = isEmpty(before) && before.name !== undefined;
    const begins = kind !== "composition" && !fillsEmptyFile && replacesAll(before.text, edit.changes);
    const isPasted = begins && kind === "paste";
    const takesBack = before.isFalseStart === true && text.length === 0;
    const version = this.next(begins ? this.successor(takesBack) : before, text);
    if (kind !== "paste" && isBlank(before) && text.length <= 2) version.isFalseStart = true;
    if (!begins) version.lineBreaks = carryLineBreaks(before, edit.changes, text);
    if (!isPasted) version.handEditId = version.id;
    if (isPasted) this.claim();

    const followsKey = typedAt !== undefined && Date.now() - typedAt < PAUSE_MS;
    const isInPlace = edit.before !== undefined && history.selection?.eq(edit.before) === true;
    if (kind === "composition" ? typedAt !== undefined : kind === "key" && followsKey && isInPlace && !begins)
      history.join(version, edit);
    else history.push(version, edit);
    if (begins) dismiss();
    this.publish({ version, changes: edit.changes, selection: edit.after });
    if (kind === "key" || kind === "composition") this.typedAt = Date.now();
    if (begins) this.announceBeginning(before);
  }

  /**
   * Changes the text of this document, by edits at the editor's offsets or as a whole.
   * With `carriesRules`, its rules have followed their values.
   */
  change(
    change: Content | Edit[],
    {
      isByHand = false,
      carriesRules = false,
      ...about
    }: Partial<Version> & { isByHand?: boolean; carriesRules?: boolean } = {},
  ): void {
    const before = this.history.current;
    const lineBreaks = typeof before.lineBreaks === "string" ? before.lineBreaks : "\n";
    const changes = Array.isArray(change) ? ChangeSet.of(change, before.text.length) : undefined;
    const version = this.next({ ...before, lineBreaks, ...about }, changes?.apply(before.text) ?? (change as Content));
    if (changes) {
      const inserted = (change as Edit[]).map(({ insert }) => insert).join(" ");
      version.lineBreaks = carryLineBreaks(before, changes, version.text, inserted);
    }
    if (carriesRules && before.rulesId === before.id) version.rulesId = version.id;
    if (isByHand) version.handEditId = version.id;
    this.history.push(version, changes && { changes });
    dismiss();
    this.publish({ version, changes });
  }

  /** Ends this document and begins another. `notice` says so, with an offer to undo. */
  begin(content: Content, about: Partial<Version> = {}, notice?: string): void {
    const before = this.history.current;
    const version = { ...this.next(this.successor(), content), ...about };
    this.claim();
    dismiss();
    if (isEmpty(before) && isEmpty(version) && !before.name && !version.name) this.history.amend(version);
    else this.history.push(version);
    this.publish({ version });
    this.announceBeginning(before, notice);
  }

  /** Exchanges two documents, each with its history. Undo in either takes the swap back for both. */
  swapWith(other: Changes): void {
    const sides = [this, other];
    for (const { history } of sides) history.push(history.current, undefined, sides);
    this.exchange(other);
  }

  /** Begins the history with a document from an earlier visit. */
  restore(content: Content, about: Partial<Version>, hasHandEdits: boolean): void {
    const version = { ...this.next(this.successor(), content), ...about };
    version.rulesId = version.id;
    if (hasHandEdits) version.handEditId = version.id;
    this.store.setState({ keptEditId: version.handEditId });
    this.history = new History(version);
    this.publish({ version });
  }

  /** With nothing to read yet, it is no step, and holds for what comes next. */
  setDialect(dialect: Dialect): void {
    const before = this.history.current;
    if (dialect === before.dialect) return;
    if (isEmpty(before)) this.amend({ dialect });
    else this.step({ dialect });
  }

  setReading(change: CsvReading): void {
    const before = this.history.current;
    const reading = { ...before.reading, ...change };
    if (isEmpty(before)) this.amend({ reading });
    else this.step({ reading });
  }

  setRules(rules: Rule[]): void {
    const { rules: before, rulesId, id } = this.history.current;
    // Older rules are no surer for a newer one beside them.
    this.step({ rules, rulesId: before.length > 0 ? rulesId : id });
  }

  setExpandStrings(expandStrings: boolean): void {
    this.step({ expandStrings });
  }

  setReferences(references: Reference[]): void {
    this.step({ references });
  }

  removeRule(rule: Rule): void {
    this.setRules(this.history.current.rules.filter((each) => each !== rule));
  }

  /** The filter is no step, since its field has an undo of its own. */
  setQuery(query: string): void {
    this.amend({ query });
  }

  undo(): void {
    this.turns.takeSoon(() => {
      if (this.history.canUndo && !this.crossSwap(-1)) this.travel(this.history.undo());
    });
  }

  redo(): void {
    this.turns.takeSoon(() => {
      if (this.history.canRedo && !this.crossSwap(1)) this.travel(this.history.redo());
    });
  }

  /** Tells of the last step, with an Undo that goes as soon as another step is made. */
  announce(text: string): void {
    notifyWithUndo(
      text,
      () => this.undo(),
      this.store,
      ({ move }) => move,
    );
  }

  /** The edits by hand in `version` now exist outside the tab. */
  markTaken({ handEditId }: Version): void {
    this.store.setState(({ takenEditIds }) => ({ takenEditIds: [...takenEditIds, handEditId] }));
  }

  /** Returns false if the step is no swap. What was typed on the other side meanwhile goes along with its text. */
  private crossSwap(step: 1 | -1): boolean {
    const sides = this.history.swapAt(step) as Changes[] | undefined;
    if (!sides) return false;
    for (const { history } of sides) history.cross(sides, step);
    sides[0].exchange(sides[1]);
    return true;
  }

  private exchange(other: Changes): void {
    const sides = [this, other];
    const takenEditIds = [...new Set(sides.flatMap(({ store }) => store.getState().takenEditIds))];
    [this.history, other.history] = [other.history, this.history];
    for (const side of sides) {
      side.store.setState({ takenEditIds });
      side.travel({ version: side.history.current });
    }
  }

  /**
   * What another document starts from. A way of reading or a filter carries over only if it was set in advance,
   * on a page that is still blank or whose false start is being taken back.
   * Text that is pasted over a schema is most often its revision, so the files that it refers to stay.
   */
  private successor(takesBack = false): Version {
    const before = this.history.current;
    const { dialect, reading, query } = takesBack || isBlank(before) ? before : BLANK;
    return { ...BLANK, documentId: ++lastId, dialect, reading, query, references: before.references };
  }

  private next(base: Version, content: Content): Version {
    const held = content instanceof Text ? { text: content, large: undefined } : { text: Text.empty, large: content };
    return { ...base, ...held, id: ++lastId, openedSize: undefined, isFalseStart: undefined };
  }

  /** Someone who masked a value must not take the next document's for masked too. */
  private announceBeginning({ rules }: Version, notice = ""): void {
    const ended =
      rules.length > 0 ? "This is a new document, so what you masked or omitted in the last one shows." : "";
    const text = isEmpty(this.history.current) ? notice : `${notice} ${ended}`.trim();
    if (text) this.announce(text);
  }

  private step(about: Partial<Version>): void {
    const version = { ...this.history.current, ...about, isFalseStart: undefined };
    this.history.push(version);
    this.publish({ version });
  }

  private amend(about: Partial<Version>): void {
    this.history.amend({ ...this.history.current, ...about, isFalseStart: undefined });
    this.store.setState({ input: this.history.current });
  }

  private travel(move: Move): void {
    this.claim();
    dismiss();
    this.publish(move);
  }

  private publish(move: Move): void {
    const { canUndo, canRedo } = this.history;
    const input = move.version;
    const isNewText = !move.changes && input.id !== this.store.getState().input.id;
    this.typedAt = undefined;
    this.store.setState({ input, move, canUndo, canRedo, ...(isNewText && { pointer: undefined }) });
  }
}
