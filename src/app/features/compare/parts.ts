import { startWorker } from "../../document/connect.ts";
import type { Documents } from "../../document/document.ts";
import { Comparison } from "./comparison.ts";
import { Viewer } from "./viewer.ts";

export interface Parts {
  comparison: Comparison;
  viewer: Viewer;
}

const known = new WeakMap<Documents, Parts>();

/** They last as long as the documents, so the options are still there when the mode is entered again. */
export function partsOf(documents: Documents): Parts {
  if (!known.has(documents)) {
    const comparison = new Comparison(documents, startWorker);
    known.set(documents, { comparison, viewer: new Viewer(comparison) });
  }
  return known.get(documents) as Parts;
}
