import type { ReactElement } from "react";
import { useStore } from "zustand";
import type { DocumentProps } from "../../document/document.ts";
import { listedProblems } from "../../document/state.ts";
import { onFirstUse } from "../../ui/on-first-use.tsx";

const ProblemsPanel = onFirstUse(() => import("./ProblemsPanel.tsx"));

/** The list of problems or of Repair's changes. Its code is loaded when there is first something to list. */
export function Problems({ doc }: DocumentProps): ReactElement | null {
  const isNeeded = useStore(doc, (state) => state.repaired !== undefined || listedProblems(state).problems.length > 0);
  return isNeeded ? <ProblemsPanel doc={doc} /> : null;
}
