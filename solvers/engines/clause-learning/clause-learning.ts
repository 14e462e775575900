import type { Steps } from '../../../src/run/pace.js'
import type { Outcome, Run, Solver } from '../../../src/run/run.js'
import { formToSearch } from '../../relaxations/linear/form.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import {
  hasTour,
  isDisjunctive,
  isLoose,
  isPuzzle,
  leadsByScores,
  LONG_SHOT,
  makeupOf,
  searchWork,
} from '../estimates.js'
import { LinearState } from '../search/linear-state.js'
import { countersFor } from './cores.js'
import { Optimiser } from './optimiser.js'
import { LearningSearch } from './search.js'
import { hasIntervals } from '../../../src/problem/problem.js'
import { isRamp } from '../../../src/model/usage.js'

export const clauseLearning: Solver = {
  name: 'clause-learning',
  description: 'search that learns a clause from each dead end, for problems made mostly of hard rules',
  tasks: ['front', 'one', 'all', 'ranked'],
  engineOptions: [],
  reusesSubproblems: true,
  takesIntervals: true,
  *estimate(run) {
    if (hasIntervals(run.problem)) {
      // Costs under plain rows are mostly settled by their relaxation. On tours, it is this engine that finds the solutions.
      const isPlain =
        !isDisjunctive(run.problem) && !hasTour(run.problem) && run.problem.terms.some(({ hard }) => !hard)
      return { work: (isPlain && !isLoose(run.problem) ? 4 : 1) * run.pace.thresholds.second }
    }
    const { terms, sizes, space } = run.problem
    const { isTightlyConstrained, sums, hasUnaryCosts, hasSoftClauses } = yield* makeupOf(run)
    if (hasUnaryCosts && (yield* leadsByScores(run))) return { work: 4 * run.pace.thresholds.second }
    const isSatisfaction = terms.every((term) => term.hard)
    const seesCosts = isSatisfaction || (space.packed && (hasUnaryCosts || hasSoftClauses))
    const forOptimum = space.width > 1 ? LONG_SHOT : hasUnaryCosts ? 16 : 1
    // On tables over larger domains, arc consistency is as good.
    const isFavourite = isSatisfaction
      ? (sums > 1 && isPuzzle(run.problem)) || (isTightlyConstrained && sizes.every((size) => size <= 2))
      : isTightlyConstrained
    const multiple = isFavourite ? 1 / 16 : isSatisfaction ? 1 : forOptimum
    return { work: (yield* searchWork(run)) * (seesCosts ? multiple : LONG_SHOT / 2) }
  },
  *solve<A>(run: Run<A>): Steps<Outcome> {
    const { problem, pace, archive } = run
    run.bound = () => simpleRootBound(problem, pace)
    const form = yield* formToSearch(run)
    const { lanes, gauge } = form
    const isScalar = lanes.length === 1 && lanes[0].scope.length > 0 && !archive.listsTies && !gauge.isScored
    // A core raises the bound by one step of a variable.
    const hasCores =
      isScalar &&
      lanes[0].usage.every(
        (own, i) => !isRamp(own) || form.sizes[lanes[0].scope[i]] <= pace.thresholds.listedValues,
      )
    const state = new LinearState(run, form, hasCores ? countersFor(lanes[0]) : [])
    const search = new LearningSearch(run, state)
    if (!(yield* state.start(true))) return 'proved'
    // With a cap on solutions, what has been ruled out may hold optimal values too.
    if (lanes.length > 0 && archive.count === Infinity)
      run.bound = () => gauge.boundAt(search.least) ?? simpleRootBound(problem, pace)
    const optimiser = new Optimiser(run, state, search)
    yield* hasCores ? optimiser.converge() : optimiser.settle()
    return 'proved'
  },
}
