import { BaseSequencer } from 'vitest/node';

/** Short files that run a whole list of cases. */
const LONG =
  /\/(validate\/(interface|discrete|acoustics|adjoint)|lab\/validation|regression\/examples|geometry\/made-sections)\./;

/** With no earlier run to go by, Vitest starts the largest files first, and would end on one of these with a core idle. */
export default class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => LONG.test(moduleId);
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}
