import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Study } from "../app/study";
import { type Engine, sentenceOf } from "../engine/engine";
import { type Item, type Outcome, quizItems } from "./quiz";

interface Progress {
  items: Item[];
  /** The item that the student began at. */
  first: number;
  index: number;
  /** One for each item answered. */
  outcomes: Outcome[];
  wasHelped: boolean;
  remark?: { kind: "wrong" | "unreadable" | "hint"; text: string };
  problem?: string;
}

function begin(engine: Engine, study: Study, time: number): Progress {
  const fresh = { items: [], first: 0, index: 0, outcomes: [], wasHelped: false };
  try {
    const items = quizItems(engine, study);
    const first = Math.max(
      0,
      items.findIndex((item) => item.showAt > time),
    );
    return { ...fresh, items, first, index: first };
  } catch (error) {
    return { ...fresh, problem: sentenceOf(error) };
  }
}

/** Nothing without a study, which is how predict mode is turned off. */
export function useQuiz(
  engine: Engine,
  study: Study | undefined,
  time: number,
  setTime: (time: number) => void,
) {
  // `time` matters only at the moment that the quiz begins.
  const opening = useMemo(() => study && begin(engine, study, time), [engine, study]);
  const [changed, setProgress] = useState<Progress>();
  const progress = changed?.items === opening?.items ? changed : opening;

  const item = progress?.items[progress.index];
  const outcome = progress?.outcomes[progress.index - progress.first];
  const limit = item ? (outcome ? item.showAt : item.askAt) : (study?.timeline.end ?? 0);
  const question = useMemo(() => item && engine.ask("question", item.about), [engine, item]);
  useLayoutEffect(() => {
    if (opening) setTime(limit);
  }, [opening, limit]);
  if (!progress) return undefined;

  const update = (changes: Partial<Progress>) => setProgress({ ...progress, ...changes });
  const settle = (how: Outcome) => update({ outcomes: [...progress.outcomes, how], remark: undefined });
  return {
    ...progress,
    question,
    outcome,
    limit,
    submit(answer: string) {
      if (!item) return;
      const { verdict, reason } = engine.ask("predict", { ...item.about, answer });
      if (verdict === "right") settle(progress.wasHelped ? "helped" : "first try");
      // A slip of the finger costs nothing.
      else
        update({
          remark: { kind: verdict, text: sentenceOf(reason) },
          wasHelped: progress.wasHelped || verdict === "wrong",
        });
    },
    hint: () => update({ remark: { kind: "hint", text: question?.hint ?? "" }, wasHelped: true }),
    reveal: () => settle("revealed"),
    next: () => update({ index: progress.index + 1, wasHelped: false }),
    restart: () => update({ first: 0, index: 0, outcomes: [], wasHelped: false }),
  };
}

export type Quiz = NonNullable<ReturnType<typeof useQuiz>>;
