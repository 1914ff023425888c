import { useLayoutEffect, useRef } from "preact/hooks";

/** By KeyboardEvent.key, with letters in lower case. */
export type Shortcuts = Record<string, ((event: KeyboardEvent) => void) | undefined>;

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element) || key === "Escape") return false;
  if (target.matches("input[type=range]")) return /^(Page|ArrowUp|ArrowDown)/.test(key);
  return target.matches("input, textarea, select") || (key === " " && target.matches("button, summary"));
}

export function useShortcuts(shortcuts: Shortcuts) {
  const latest = useRef(shortcuts);
  latest.current = shortcuts;
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.altKey || event.ctrlKey || event.metaKey || belongsToControl(event)) return;
      const action = latest.current[event.key.length === 1 ? event.key.toLowerCase() : event.key];
      if (!action) return;
      event.preventDefault();
      action(event);
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}
