import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

/** What a pane says when it has nothing else to show. */
export function Message({
  icon: Icon,
  tone = "",
  title,
  children,
}: {
  icon: LucideIcon;
  tone?: string;
  title: string;
  children?: ReactNode;
}): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls when the pane is small
    <div className={`placeholder ${tone}`} tabIndex={0}>
      <Icon aria-hidden />
      <h3>{title}</h3>
      {children}
    </div>
  );
}
