import { startWorker } from "../../document/connect.ts";
import type { Documents } from "../../document/document.ts";
import { isEmpty } from "../../document/version.ts";
import { setAids, sourceEditorOf } from "../../text/editor/source.ts";
import { schemaAids } from "./aids.ts";
import { Checking } from "./checking.ts";

const known = new WeakMap<Documents, Checking>();

/** The editor has the schema's aids only while the schema is in sight. */
function lendAids(checking: Checking): void {
  const { input, schema } = checking.documents;
  const aids = schemaAids(checking);
  let wasOn = false;
  const follow = (): void => {
    const isOn = input.getState().mode === "validate" && !isEmpty(schema.getState().input);
    if (isOn !== wasOn) queueMicrotask(() => setAids(sourceEditorOf(input), isOn ? aids : []));
    wasOn = isOn;
  };
  for (const doc of [input, schema]) doc.subscribe(follow);
  follow();
}

/** It lasts as long as the documents. */
export function checkingOf(documents: Documents): Checking {
  if (!known.has(documents)) {
    const checking = new Checking(documents, startWorker);
    known.set(documents, checking);
    lendAids(checking);
  }
  return known.get(documents) as Checking;
}
