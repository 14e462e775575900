import type { Steps } from '../../../src/run/pace.js'
import type { Outcome, Run, Solver } from '../../../src/run/run.js'
import { formToSearch } from '../../relaxations/linear/form.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import { featuresOf, leadingScores, ranked } from '../features.js'
import { LinearState } from '../search/linear-state.js'
import { countersFor } from './cores.js'
import { Optimiser } from './optimiser.js'
import { LearningSearch } from './search.js'
import { isRamp } from '../../../src/model/usage.js'

export const clauseLearning: Solver = {
  name: 'clause-learning',
  description: 'search that learns a clause from each dead end, for problems made mostly of hard rules',
  tasks: ['front', 'one', 'all', 'ranked'],
  engineOptions: [],
  reusesSubproblems: true,
  takesIntervals: true,
  *estimate(run) {
    const { sizes, space } = run.problem
    const { rules, costs, isTight, isPuzzle, sums } = yield* featuresOf(run)
    // Costs under plain rows are mostly settled by their relaxation. On tours, it is this engine that finds the solutions.
    if (rules) return ranked(run, rules === 'tour' ? 2 : rules === 'linear' && costs !== 'none' ? 3 : 1)
    // On tables over larger domains, arc consistency is as good.
    if (costs === 'none')
      return ranked(run, (isPuzzle && sums > 1) || (isTight && sizes.every((size) => size <= 2)) ? 0 : 2)
    if (costs === 'unary' && (yield* leadingScores(run))) return ranked(run, 2)
    if (!space.packed || costs === 'tables') return ranked(run, 4)
    if (isTight || space.width > 1) return ranked(run, isTight ? 0 : 4)
    // Shifted costs see nothing of the sums that soft clauses contend with.
    return ranked(run, costs === 'unary' ? 3 : sums > 1 ? 0 : 2)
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
