import type { Steps } from '../../src/run/pace.js'
import type { Outcome, Run } from '../../src/run/run.js'
import { branchAndBound } from './branch-and-bound.js'

/** For an engine that needs a capability which the problem lacks: says so, and searches instead. */
export function searchInstead<A>(
  run: Run<A>,
  engine: string,
  need: string,
  other = branchAndBound,
): Steps<Outcome> {
  run.tally.warnings.add(`${engine} needs ${need}, so ${other.name} was used`)
  return run.metered(other.name, other.solve(run))
}
