import { type ReactElement, useEffect, useState } from "react";
import { useStore } from "zustand";
import type { DocumentProps } from "../../document/document.ts";
import { type DocumentState, wouldExpose } from "../../document/state.ts";
import { notifyError } from "../../ui/notices.ts";
import { onFirstUse } from "../../ui/on-first-use.tsx";
import type { Found } from "./FoundPath.tsx";
import "./path.css";

const FoundPath = onFirstUse(() => import("./FoundPath.tsx"));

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
  const [found, setFound] = useState<Found>();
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
  return (
    <div className="pane-footer path-bar">
      {found ? <FoundPath doc={doc} found={found} /> : "Click a value to see its path."}
    </div>
  );
}
