import { onFirstUse } from "../ui/on-first-use.tsx";

/** The windowed view, which most visits never need. */
export const LargeView = onFirstUse(() => import("./windowed/WindowedView.tsx"));
