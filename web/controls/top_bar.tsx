import { withPreset, withSides } from "../app/setup_changes";
import type { Session } from "../app/use_session";
import type { Drawers } from "../drawers/drawer";
import type { Engine } from "../engine/engine";
import type { Setup, Sides } from "../model/setup";
import { ALGORITHM_TITLES } from "../model/trace";
import { Choice, IconButton } from "../views/parts";

const SIDES: [Sides, string][] = [
  ["encode", "Encode"],
  ["decode", "Decode"],
  ["both", "Side by side"],
];

function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

interface TopBarProps {
  engine: Engine;
  session: Session;
  drawers: Drawers;
}

export function TopBar({ engine, session, drawers }: TopBarProps) {
  const { setup } = session.source;
  const trace = session.study?.trace;
  const start = (next: Setup) => session.show({ setup: next }, { time: 0, stage: 0 });
  const choosePreset = (name: string) => start(withPreset(engine, setup, name, trace));
  const formats = engine.catalog.presets.filter((preset) => !Object.hasOwn(ALGORITHM_TITLES, preset.name));
  const format = formats.find((preset) => preset.name === setup.preset);
  const { predict } = session.place;
  return (
    <header class="top-bar">
      <h1>
        lz<span>trace</span>
      </h1>
      <Choice
        label="Algorithm"
        value={setup.preset}
        options={Object.entries(ALGORITHM_TITLES)}
        onChoose={choosePreset}
      />
      <select
        class={format ? "formats chosen" : "formats"}
        aria-label="Course or file format"
        value={format?.name ?? ""}
        disabled={!engine.isLive}
        onChange={(event) => choosePreset(event.currentTarget.value)}
      >
        <option value="" disabled>
          Course or format
        </option>
        {formats.map(({ name, summary }) => (
          <option key={name} value={name}>
            {name} · {summary}
          </option>
        ))}
      </select>
      <Choice
        label="Direction"
        value={setup.sides}
        options={SIDES}
        onChoose={(sides) => sides !== setup.sides && start(withSides(setup, sides, trace))}
        isOffered={(sides) => engine.canRun({ ...setup, sides })}
      />
      <div class="actions">
        <button
          type="button"
          aria-pressed={predict}
          disabled={!engine.isLive}
          onClick={() => session.move({ predict: !predict })}
        >
          Predict
        </button>
        <button type="button" disabled={!engine.isLive} {...drawers.opener("check")}>
          Check my answer
        </button>
        <button type="button" {...drawers.opener("share")}>
          Share
        </button>
      </div>
      <div class="corner">
        <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
        <IconButton icon="help" label="Keys and legend" onClick={() => drawers.toggle("help")} />
      </div>
    </header>
  );
}
