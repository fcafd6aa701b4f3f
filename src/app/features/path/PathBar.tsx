import { type ReactElement, useEffect, useState } from "react";
import { useStore } from "zustand";
import { type Path, toJavaScript, toJsonPath, toPointer } from "../../../engine/tree/paths.ts";
import type { Pointer } from "../../../worker/views.ts";
import type { DocumentProps, OpenDocument } from "../../document/document.ts";
import { type DocumentState, wouldExpose } from "../../document/state.ts";
import { copyText } from "../../ui/clipboard.ts";
import { Button } from "../../ui/controls.tsx";
import { notify, notifyError } from "../../ui/notices.ts";
import "./path.css";

const FORMS = { JSONPath: toJsonPath, "JSON Pointer": toPointer, JavaScript: toJavaScript };
const SHOWN_LENGTH = 300;

function copy(text: Promise<string>, what: string): Promise<void> {
  return copyText(text, () => notify(`Copied ${what}.`));
}

async function showInInput(doc: OpenDocument, pointer: Pointer): Promise<void> {
  const place = await doc.explore("inputPlace", pointer).catch(notifyError);
  if (place) doc.goTo(place);
}

function hasPaths(state: DocumentState): boolean {
  const { verdict, output } = state.result?.report ?? {};
  return verdict === "valid" && output !== undefined && !wouldExpose(state);
}

/** The path of the cursor or of the selected row or cell. */
export function PathBar({ doc }: DocumentProps): ReactElement | null {
  const pointer = useStore(doc, (state) => state.pointer);
  const isValid = useStore(doc, hasPaths);
  const isForeignText = useStore(doc, ({ tab, to }) => tab === "text" && to !== "json");
  // A path may need a pass over the whole file, which would slow a search that is under way.
  const jobId = useStore(doc, (state) =>
    state.phase === "done" && !state.isSearching && hasPaths(state) ? state.live.jobId : 0,
  );
  const [found, setFound] = useState<{ pointer: Pointer; path: Path }>();
  useEffect(() => {
    if (!pointer) setFound(undefined);
    if (!pointer || !jobId) return;
    let isCurrent = true;
    doc.explore("path", pointer).then((path) => isCurrent && setFound(path && { pointer, path }), notifyError);
    return () => {
      isCurrent = false;
    };
  }, [doc, pointer, jobId]);

  if (!isValid || (!found && isForeignText)) return null;
  if (!found) return <div className="pane-footer path-bar">Click a value to see its path.</div>;
  const path = toJsonPath(found.path);
  return (
    <div className="pane-footer path-bar">
      <code title="Path">
        <bdi>{path.slice(-SHOWN_LENGTH)}</bdi>
      </code>
      <div className="actions">
        <span aria-hidden>Copy</span>
        {Object.entries(FORMS).map(([name, spell]) => (
          <Button
            key={name}
            label={name}
            title={`Copy the path as ${name}`}
            onClick={() => copy(Promise.resolve(spell(found.path)), `the path as ${name}`)}
          />
        ))}
        <Button
          label="Value"
          title="Copy the value, exactly as written"
          onClick={() => copy(doc.explore("value", found.pointer), "the value")}
        />
        {found.pointer.view !== "input" && (
          <Button label="Show in input" onClick={() => showInInput(doc, found.pointer)} />
        )}
      </div>
    </div>
  );
}
