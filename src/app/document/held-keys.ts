/* The fields of an edit in place take a moment to open. Meanwhile keys are kept for them, and do not reach the view. */
import type { DocumentStore } from "./state.ts";

const TYPING = /^(?:.|Backspace|Enter|Escape)$/u;
/** After Enter or Escape these are meant for the view again. */
const MOVING = /^(?:Arrow.+|Home|End|Delete)$/;

export class HeldKeys {
  private readonly store: DocumentStore;
  /** The keys of each edit that is opening, in the order of their turns. */
  private readonly queue: string[][] = [];

  constructor(store: DocumentStore) {
    this.store = store;
  }

  holdUntil(opening: Promise<unknown>): void {
    const [keys, listening] = [[] as string[], new AbortController()];
    const onKey = (event: KeyboardEvent): void => {
      const { key, ctrlKey, metaKey, target } = event;
      if (keys !== this.queue.at(-1) || ctrlKey || metaKey || target instanceof HTMLTextAreaElement) return;
      const isEnded = keys.includes("Enter") || keys.includes("Escape");
      if (!TYPING.test(key) && (isEnded || !MOVING.test(key))) return;
      if (keys.length === 0) this.count(1);
      keys.push(key);
      event.preventDefault();
      event.stopPropagation();
    };
    // As with open fields, going elsewhere keeps what was typed.
    const onPress = (): void => {
      if (keys.length > 0) keys.push("Enter");
      listening.abort();
    };
    this.queue.push(keys);
    window.addEventListener("keydown", onKey, { capture: true, signal: listening.signal });
    window.addEventListener("pointerdown", onPress, { capture: true, signal: listening.signal });
    opening.finally(() => {
      this.queue.shift();
      listening.abort();
      // By the next task the fields have been drawn, and an edit that was ended is on its way in.
      if (keys.length > 0) setTimeout(() => this.count(-1));
    });
  }

  /** Those of the edit whose turn it is. */
  get current(): string[] | undefined {
    return this.queue[0];
  }

  private count(change: number): void {
    this.store.setState(({ typedAhead }) => ({ typedAhead: typedAhead + change }));
  }
}
