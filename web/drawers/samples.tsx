import { SAMPLES, type Sample } from "../model/samples";
import { ALGORITHM_TITLES, type Algorithm } from "../model/trace";

export function Samples({ current, onChoose }: { current?: Sample; onChoose(sample: Sample): void }) {
  const items = SAMPLES.map((sample) => (
    <li key={sample.title}>
      <button type="button" aria-current={sample === current} onClick={() => onChoose(sample)}>
        <b>{sample.title}</b>{" "}
        <small>{ALGORITHM_TITLES[sample.setup.preset as Algorithm] ?? sample.setup.preset}</small>
        <span>{sample.lesson}</span>
      </button>
    </li>
  ));
  return <ul class="sample-list">{items}</ul>;
}
