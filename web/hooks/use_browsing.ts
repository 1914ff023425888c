// Pointing at the items of a view, by mouse or by keyboard. Each view is one tab stop, with arrow keys inside.
import { createContext } from "preact";
import { useContext, useId, useRef, useState } from "preact/hooks";
import type { Link } from "../model/link";
import { clamp } from "../model/numbers";
import type { Run } from "../model/run";

export interface Linking {
  link?: Link;
  point(link: Link | undefined): void;
  goTo(run: Run, step: number): void;
}

export const LinkingContext = createContext<Linking>({ point() {}, goTo() {} });

interface Browsable {
  run: Run;
  /** Where the keyboard starts; nothing if the view is empty. */
  start: number | undefined;
  /** The item that a key leads to; nothing for a key that has no meaning here. */
  move(item: number, key: string): number | undefined;
  linkOf(item: number): Link | undefined;
  /** The step that made the item, to jump to. */
  stepOf(item: number): number | undefined;
}

export function useBrowsing({ run, start, move, linkOf, stepOf }: Browsable) {
  const { link, point, goTo } = useContext(LinkingContext);
  const id = useId();
  const [chosen, setChosen] = useState<number>();
  // After a click the arrow keys should go on stepping, so only focus that came by keyboard browses.
  const cameByPointer = useRef(false);
  const active = chosen === undefined ? undefined : move(chosen, "");

  const choose = (item: number | undefined) => {
    setChosen(item);
    point(item === undefined ? undefined : linkOf(item));
  };
  const jump = (item: number) => {
    const step = stepOf(item);
    if (step !== undefined) goTo(run, step);
  };

  return {
    link,
    active,
    viewProps: {
      tabIndex: 0,
      "aria-activedescendant": active === undefined ? undefined : `${id}-${active}`,
      onPointerDown() {
        cameByPointer.current = true;
        setChosen(undefined);
      },
      onPointerLeave: () => point(undefined),
      onFocus() {
        if (!cameByPointer.current) choose(start);
      },
      onBlur() {
        cameByPointer.current = false;
        choose(undefined);
      },
      onKeyDown(event: KeyboardEvent) {
        if (active === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
        const next = /^(Arrow|Page|Home|End)/.test(event.key) ? move(active, event.key) : undefined;
        if (next !== undefined) choose(next);
        else if (event.key === "Enter") jump(active);
        else if (event.key === "Escape") choose(undefined);
        else return;
        event.preventDefault();
        event.stopPropagation();
      },
    },
    itemProps: (item: number) => ({
      id: `${id}-${item}`,
      onPointerEnter: () => point(linkOf(item)),
      onPointerLeave: () => point(undefined),
      onClick: () => jump(item),
    }),
  };
}

export type Browsing = ReturnType<typeof useBrowsing>;

const STRIDES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

/** `start` and `move` for a list. */
export function alongList(count: number, current: number): Pick<Browsable, "start" | "move"> {
  const move = (item: number, key: string) =>
    count > 0 ? clamp(item + (STRIDES[key] ?? 0), 0, count - 1) : undefined;
  return { start: move(current, ""), move };
}
