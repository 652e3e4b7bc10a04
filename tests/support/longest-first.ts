import { BaseSequencer } from "vitest/node";

/** Short files that run for minutes, since they loop over modules or requests. */
const LONG_RUNNING =
  /\/(conformance\/|playbooks\/hosts|integration\/(releases\/released|connection\/|definition\/(kill|exact)))/;

/** On a fresh clone Vitest starts the largest files first. A long file that starts late leaves the other worker idle. */
export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    const isLong = ({ moduleId }) => LONG_RUNNING.test(moduleId);
    return [...sorted.filter(isLong), ...sorted.filter((file) => !isLong(file))];
  }
}
