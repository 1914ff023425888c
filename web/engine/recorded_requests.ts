// What build/build.js records, so that the samples work where the engine does not.
import { SAMPLES } from "../model/samples";
import { FIRST_SETUP } from "../model/setup";
import { ALGORITHM_TITLES } from "../model/trace";
import { jobOf, requestText } from "./protocol";

const setups = [
  ...SAMPLES.map((sample) => sample.setup),
  ...Object.keys(ALGORITHM_TITLES).map((preset) => ({ ...FIRST_SETUP, preset })),
];

const traces = setups.flatMap((setup) => [
  requestText("trace", { job: jobOf(setup, "encode") }),
  requestText("trace", { job: jobOf(setup, "decode") }),
]);

export default [requestText("catalog", {}), ...new Set(traces)];
