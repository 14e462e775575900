import { alone } from '../shapes.js'

/** These have their times in suites of their own. */
const TIMED_ELSEWHERE = /^(everyday|clauses|preferences)\//

export const suite = {
  title: 'Three objectives and more',
  tier: 'full',
  cases: (all) => all.filter(({ file, objectives }) => objectives > 2 && !TIMED_ELSEWHERE.test(file)),
  ...alone,
}
