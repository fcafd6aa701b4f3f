import { type ReactElement, useEffect, useState } from "react";
import { hidesData } from "../../../engine/options/resolve.ts";
import { type Path, toJavaScript, toJsonPath, toPointer } from "../../../engine/tree/paths.ts";
import type { Pointer } from "../../../worker/explorer.ts";
import { explore } from "../../document/bridge.ts";
import { notifyError, type State, setState, useStore } from "../../document/store.ts";
import { Button } from "../../ui/controls.tsx";
import { copyText } from "../output/clipboard.ts";
import { useSearch } from "../search/search.ts";
import "./path.css";

const FORMS = { JSONPath: toJsonPath, "JSON Pointer": toPointer, JavaScript: toJavaScript };
const SHOWN_LENGTH = 300;

export function copyValue(pointer: Pointer): Promise<void> {
  return copyText(explore("value", pointer), "the value");
}

export async function showInInput(pointer: Pointer): Promise<void> {
  const from = await explore("inputPlace", pointer).catch(notifyError);
  if (from) setState({ reveal: { pane: "input", from, takesFocus: true } });
}

/** The job in which paths can be looked up, or 0. */
function validJob({ phase, result, live }: State): number {
  return phase === "done" && result?.report.verdict === "valid" && result.report.output ? live.jobId : 0;
}

/** The path of the cursor or of the selected row. */
export function PathBar(): ReactElement | null {
  const pointer = useStore((state) => state.pointer);
  // A path may need a pass over the whole file, which would slow a search that is under way.
  const isSearching = useSearch((search) => search.status === "running");
  const jobId = useStore(validJob);
  const isValid = useStore(
    ({ result, settings }) =>
      result?.report.verdict === "valid" &&
      result.report.output !== undefined &&
      !(settings.mode === "validate" && hidesData(settings.style.rules)),
  );
  const [found, setFound] = useState<{ pointer: Pointer; path: Path }>();
  useEffect(() => {
    if (!pointer) setFound(undefined);
    if (!pointer || !jobId || isSearching) return;
    let isCurrent = true;
    explore("path", pointer).then((path) => isCurrent && setFound(path && { pointer, path }), notifyError);
    return () => {
      isCurrent = false;
    };
  }, [pointer, jobId, isSearching]);

  if (!isValid) return null;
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
            onClick={() => copyText(Promise.resolve(spell(found.path)), `the path as ${name}`)}
          />
        ))}
        <Button label="Value" title="Copy the value, exactly as written" onClick={() => copyValue(found.pointer)} />
        {found.pointer.view !== "input" && <Button label="Show in input" onClick={() => showInInput(found.pointer)} />}
      </div>
    </div>
  );
}
