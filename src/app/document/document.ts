/* One open document: its text and history, its job and result, and the workers that serve it. */
import { createStore, type StoreApi } from "zustand";
import type { Place } from "../../engine/text/position.ts";
import type { Explore } from "../../worker/api.ts";
import { createTracker, type Track } from "./activities.ts";
import { Changes } from "./changes.ts";
import { Jobs } from "./jobs.ts";
import type { Role } from "./roles.ts";
import { type DocumentStore, initialState, type Wishes } from "./state.ts";
import { Bridge, type Connect, type Workers } from "./workers.ts";

/** It is a store, so a component reads it with `useStore(doc, selector)`. */
export interface OpenDocument extends DocumentStore, Workers {
  role: Role;
  changes: Changes;
  jobs: Jobs;
  track: Track;
  /** Asks about the tree, paths and hits of the current result. */
  explore: Explore;
  /** Puts the cursor at a place in the document's own text, or selects from there to `end`. */
  goTo(place: Place, end?: Place): void;
}

export interface DocumentProps {
  doc: OpenDocument;
}

export type Documents = Record<Role, OpenDocument>;

export function createDocument(
  connect: Connect,
  wishes: Pick<StoreApi<Wishes>, "getState" | "subscribe">,
  role: Role = "input",
): OpenDocument {
  const store = createStore(() => initialState(wishes.getState()));
  const workers = { engine: new Bridge(connect), inspector: new Bridge(connect), clerk: new Bridge(connect) };
  const track = createTracker(store);
  wishes.subscribe(({ mode, style }) => store.setState({ mode, style }));
  return {
    ...store,
    ...workers,
    role,
    changes: new Changes(store),
    jobs: new Jobs(store, workers, track),
    track,
    explore: ((method, ...args) => workers.engine.call((api) => api.explore(method, args))) as Explore,
    goTo: ({ line, column }, to) =>
      store.setState({ reveal: { pane: "input", from: { line, column }, to, takesFocus: true } }),
  };
}

/** Gives each document its own of whatever `create` makes, on first use and for as long as the document lives. */
export function perDocument<Part>(create: (doc: OpenDocument) => Part): (doc: OpenDocument) => Part {
  const parts = new WeakMap<OpenDocument, Part>();
  return (doc) => {
    if (!parts.has(doc)) parts.set(doc, create(doc));
    return parts.get(doc) as Part;
  };
}
