import { Ellipsis, type LucideIcon, X } from "lucide-react";
import {
  type ButtonHTMLAttributes,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from "react";

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  label: string;
  icon?: LucideIcon;
  isIconOnly?: boolean;
  isPrimary?: boolean;
}

export function Button({
  label,
  icon: Icon,
  isIconOnly,
  isPrimary,
  children,
  ...attributes
}: ButtonProps): ReactElement {
  const className = `button${isIconOnly ? " is-icon" : ""}${isPrimary ? " is-primary" : ""}`;
  return (
    <button
      type="button"
      className={className}
      aria-label={isIconOnly ? label : undefined}
      title={isIconOnly ? label : undefined}
      {...attributes}
    >
      {Icon && <Icon aria-hidden />}
      {!isIconOnly && label}
      {children}
    </button>
  );
}

export function Banner({
  text,
  tone = "note",
  children,
}: {
  text: string;
  tone?: "note" | "warning" | "error";
  children?: ReactNode;
}): ReactElement {
  return (
    <div className={`banner is-${tone}`}>
      <span aria-live="polite">{text}</span>
      {children}
    </div>
  );
}

/** A button that shows more controls below it, until one is used or the focus leaves. With an icon, it shows its label too. */
export function Menu({
  label,
  icon,
  children,
}: {
  label: string;
  icon?: LucideIcon;
  children: ReactNode;
}): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    const { signal } = listening;
    const isInside = ({ target }: Event): boolean => element.current?.contains(target as Node) ?? false;
    const close = (): void => {
      setOpen(false);
      // An item may have sent the focus elsewhere.
      if (element.current?.contains(document.activeElement)) element.current.querySelector("button")?.focus();
    };
    for (const type of ["pointerdown", "focusin"])
      window.addEventListener(type, (event) => isInside(event) || setOpen(false), { signal });
    window.addEventListener("keydown", (event) => event.key === "Escape" && close(), { signal });
    window.addEventListener("click", ({ target }) => (target as Element).closest(".menu-items button") && close(), {
      signal,
    });
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div className="menu" ref={element}>
      <Button
        label={label}
        icon={icon ?? Ellipsis}
        isIconOnly={!icon}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      {isOpen && <div className="menu-items">{children}</div>}
    </div>
  );
}

export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactElement {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => element.current?.showModal(), []);
  return (
    <dialog ref={element} aria-labelledby={titleId} onClose={onClose}>
      <div className="bar">
        <h2 id={titleId}>{title}</h2>
        <div className="actions">
          <Button label="Close" icon={X} isIconOnly onClick={() => element.current?.close()} />
        </div>
      </div>
      {children}
    </dialog>
  );
}
