import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { figure } from "../model/numbers";
import type { Outcome } from "./quiz";
import type { Quiz } from "./use_quiz";

const REMARK_LEADS = { wrong: "✗ Not yet.", unreadable: "That could not be read.", hint: "Hint:" };

function useFocusOnArrival<Target extends HTMLElement>() {
  const ref = useRef<Target>(null);
  useLayoutEffect(() => {
    // Not while the student is still typing the input that restarts the quiz.
    if (!document.activeElement?.matches(".input-bar :is(textarea, input, select), .drawer *"))
      ref.current?.focus({ preventScroll: true });
  }, []);
  return ref;
}

function Ask({ quiz }: { quiz: Quiz }) {
  const [answer, setAnswer] = useState("");
  const field = useFocusOnArrival<HTMLInputElement>();
  const submit = (event: Event) => {
    event.preventDefault();
    quiz.submit(answer);
    field.current?.select();
  };
  return (
    <form class="quiz-row" onSubmit={submit}>
      <label for="prediction">{quiz.question?.prompt}</label>
      <input
        id="prediction"
        ref={field}
        value={answer}
        placeholder={quiz.question?.form}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => setAnswer(event.currentTarget.value)}
      />
      <button type="submit" class="primary">
        Check
      </button>
      <button type="button" onClick={quiz.hint}>
        Hint
      </button>
      <button type="button" onClick={quiz.reveal}>
        Reveal
      </button>
    </form>
  );
}

function Onward({ text, label, onClick }: { text: string; label: string; onClick(): void }) {
  const button = useFocusOnArrival<HTMLButtonElement>();
  return (
    <div class="quiz-row">
      <b>{text}</b>
      <button type="button" class="primary" ref={button} onClick={onClick}>
        {label}
      </button>
    </div>
  );
}

function Remark({ quiz }: { quiz: Quiz }) {
  const { question, outcome, remark, outcomes } = quiz;
  const count = (kind: Outcome) => outcomes.filter((each) => each === kind).length;
  if (!question) {
    if (outcomes.length === 0) return <>{quiz.problem ?? "This trace has nothing to predict."}</>;
    return (
      <>
        <b>
          Score: {count("first try")} of {outcomes.length}
        </b>{" "}
        right first time, {count("helped")} after a hint or another try, {count("revealed")} revealed.
      </>
    );
  }
  if (outcome) {
    return (
      <>
        <b class={outcome === "revealed" ? "" : "right"}>
          {outcome === "revealed" ? "The answer is" : "✓ Right:"}
        </b>{" "}
        <code>{question.answer}</code>. {question.explanation}
      </>
    );
  }
  if (!remark)
    return <span class="quiet">Work it out from the views above, and type it as {question.form}.</span>;
  return (
    <>
      <b class={remark.kind}>{REMARK_LEADS[remark.kind]}</b> {remark.text}
    </>
  );
}

export function QuizPanel({ quiz }: { quiz: Quiz }) {
  const { question, outcome, index, first, items, outcomes } = quiz;
  const isLast = index === items.length - 1;
  return (
    <div class="quiz">
      {question && !outcome && <Ask key={index} quiz={quiz} />}
      {question && outcome && (
        <Onward
          key="next"
          text={question.prompt}
          label={isLast ? "See the score" : "Next"}
          onClick={quiz.next}
        />
      )}
      {!question && outcomes.length > 0 && (
        <Onward key="again" text="That was the last question." label="Start again" onClick={quiz.restart} />
      )}
      {question && (
        <small class="quiz-progress">
          Question {figure(index - first + 1)} of {figure(items.length - first)}
        </small>
      )}
      <p class="quiz-remark" role="status">
        <Remark quiz={quiz} />
      </p>
    </div>
  );
}
