// One labelled row of things that scrolls sideways: the symbols, the tokens or the bits.
import type { ComponentChildren } from "preact";
import { alongList, useBrowsing } from "../hooks/use_browsing";
import { useVirtualList, type VirtualList } from "../hooks/use_virtual_list";
import type { Link } from "../model/link";
import { figure } from "../model/numbers";
import type { Run } from "../model/run";
import { classes } from "./parts";

export interface StripItem {
  /** What a screen reader adds to the content: whatever colour and shape say. */
  remarks: (string | false | undefined)[];
  flags: Record<string, unknown>;
  content: ComponentChildren;
}

interface StripProps {
  title: string;
  kind: string;
  /** Under the title. */
  note: string;
  /** Shown while there are no items. */
  placeholder: string;
  run: Run;
  count: number;
  current: number;
  offsetOf(index: number): number;
  itemAt(index: number, link: Link | undefined, list: VirtualList): StripItem;
  linkOf(index: number): Link | undefined;
  stepOf(index: number): number | undefined;
  underlay?(list: VirtualList): ComponentChildren;
}

/** Short enough to stand under a strip's title. */
export const progressNote = (done: number, total?: number) =>
  total === undefined || total > 999 ? `${figure(done)} so far` : `${done} of ${total}`;

export function Strip(props: StripProps) {
  const { title, run, count, current, offsetOf, linkOf, stepOf } = props;
  const browsing = useBrowsing({ run, ...alongList(count, current), linkOf, stepOf });
  const list = useVirtualList({ axis: "x", count, offsetOf, follow: browsing.active ?? current });
  // Keyed by slot, so that a scrub refills the same elements and makes no new ones.
  const items = list.indexes.map((index, slot) => {
    const { remarks, flags, content } = props.itemAt(index, browsing.link, list);
    const isActive = index === browsing.active;
    return (
      // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, with aria-activedescendant
      <div
        key={slot}
        role="option"
        class={classes("item", { ...flags, active: isActive })}
        style={{
          left: `${offsetOf(index) - list.origin}px`,
          width: `${offsetOf(index + 1) - offsetOf(index)}px`,
        }}
        aria-description={remarks.filter(Boolean).join(", ")}
        aria-selected={isActive}
        aria-posinset={index + 1}
        aria-setsize={count}
        {...browsing.itemProps(index)}
      >
        {content}
      </div>
    );
  });
  return (
    <div class={`strip ${props.kind}`}>
      <div class="strip-title">
        <h2>{title}</h2>
        <small>{props.note}</small>
      </div>
      <div
        class="strip-view"
        role="listbox"
        aria-label={title}
        aria-orientation="horizontal"
        ref={list.ref}
        onScroll={list.onScroll}
        {...browsing.viewProps}
      >
        <div class="strip-track" style={{ width: `${list.length}px` }}>
          {items}
          <div aria-hidden="true">{props.underlay?.(list)}</div>
        </div>
      </div>
      {count === 0 && <p class="strip-empty">{props.placeholder}</p>}
    </div>
  );
}
