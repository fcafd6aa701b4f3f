import type { ReactElement } from "react";
import { useStore } from "zustand";
import type { DocumentProps } from "../../document/document.ts";
import { onFirstUse } from "../../ui/on-first-use.tsx";

const ProblemsPanel = onFirstUse(() => import("./ProblemsPanel.tsx"));

/** The list of problems or of Repair's changes. Its code is loaded when there is first something to list. */
export function Problems({ doc }: DocumentProps): ReactElement | null {
  const isNeeded = useStore(doc, ({ result, repaired }) => repaired !== undefined || !!result?.report.problems.length);
  return isNeeded ? <ProblemsPanel doc={doc} /> : null;
}
