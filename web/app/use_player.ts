// Moving along the timeline: by hand, or on a timer.
import { useEffect, useState } from "preact/hooks";
import { clamp } from "../model/numbers";
import { nextStop, previousStop, type Timeline } from "../model/timeline";

const MILLISECONDS_A_STEP = 1200;

export type Stride = "symbol" | "token";

interface Range {
  timeline: Timeline | undefined;
  time: number;
  /** The latest time that may be shown. */
  limit: number;
  setTime(time: number): void;
}

export function usePlayer({ timeline, time, limit, setTime }: Range) {
  const [stride, setStride] = useState<Stride>("symbol");
  const [speed, setSpeed] = useState(1);
  // Playing belongs to one timeline, so a new input stops it.
  const [playing, setPlaying] = useState<Timeline>();
  const isPlaying = playing !== undefined && playing === timeline && time < limit;

  const after = (by: Stride) =>
    Math.min(limit, timeline && by === "token" ? nextStop(timeline, time) : time + 1);
  const before = (by: Stride) => (timeline && by === "token" ? previousStop(timeline, time) : time - 1);
  const seek = (to: number) => {
    setPlaying(undefined);
    setTime(clamp(to, 0, limit));
  };

  useEffect(() => {
    if (!isPlaying) return setPlaying(undefined);
    const timer = setTimeout(() => setTime(after(stride)), MILLISECONDS_A_STEP / speed);
    return () => clearTimeout(timer);
  }, [isPlaying, time, speed, stride]);

  return {
    time,
    limit,
    stride,
    setStride,
    speed,
    setSpeed,
    isPlaying,
    seek,
    forward: (by = stride) => seek(after(by)),
    back: (by = stride) => seek(before(by)),
    togglePlaying() {
      setPlaying(isPlaying ? undefined : timeline);
      if (!isPlaying) setTime(time < limit ? after(stride) : 0);
    },
  };
}

export type Player = ReturnType<typeof usePlayer>;
