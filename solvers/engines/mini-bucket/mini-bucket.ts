import type { Rows } from '../../../src/fronts/space.js'
import { appendRaised } from '../../../src/fronts/tightest.js'
import { Witnesses } from '../../../src/fronts/witnesses.js'
import { OPEN } from '../../../src/model/tuples.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run, Solver } from '../../../src/run/run.js'
import { boundTerms, simpleRootBound } from '../../relaxations/simple.js'
import { Eliminator } from '../../relaxations/elimination/eliminator.js'
import { decodeGreedily } from './greedy-decoding.js'
import { planMiniBuckets } from '../../relaxations/elimination/mini-bucket-plan.js'
import { limitsIn, rootOf, sendMessages } from '../../relaxations/elimination/run-plan.js'
import { DenseBuckets } from '../../relaxations/elimination/dense-buckets.js'
import type { Plan } from '../../relaxations/elimination/plan.js'
import { SetAlgebra } from '../../../src/fronts/set-algebra.js'
import { floorOf } from '../../../src/problem/problem.js'
import { spreadDirections } from '../../relaxations/weighted-sums/directions.js'
import { rowsAbove } from '../../relaxations/weighted-sums/points-above.js'

/** The work that mini-buckets are sized to when neither L nor M is given. */
const DEFAULT_WORK = 2e6
const DIRECTIONS = 8
const MOST_GREEDY_DECODINGS = 32

function* withWideTerms<A>(run: Run<A>, rows: Rows<A>): Steps<Rows<A> | undefined> {
  const { space, terms, sizes } = run.problem
  const bound = space.rows()
  bound.append(rows)
  yield
  const open = new Int32Array(sizes.length).fill(OPEN)
  return boundTerms(space, run.pace, run.settings.setSize)(
    bound,
    terms.filter((term) => term.wide),
    open,
  )
    ? bound
    : undefined
}

/** Bounds on weighted sums of the lanes, which moment matching tightens. Sets cannot shift costs in that way. */
function* boundBySums<A>(run: Run<A>, plan: Plan): Steps<Rows<A> | undefined> {
  const { problem } = run
  const { space, sizes, terms, resources } = problem
  const isPlain = resources.length === 0 && !terms.some((term) => term.wide)
  const directions = isPlain && spreadDirections(problem, space.width === 2 ? DIRECTIONS : 1)
  if (!directions || DenseBuckets.bytesFor(terms, sizes, plan, directions.length) > run.memory.bytes / 2)
    return undefined
  const dense = yield* DenseBuckets.send(terms, sizes, plan, directions, run)
  yield* dense.offerTo(run)
  const bound = rowsAbove(space, floorOf(space, terms), directions, dense.root)
  new SetAlgebra(space, run.pace, run.settings.setSize).reduce(bound)
  run.bound = () => bound
  return bound
}

/** What two bounds on lanes that add both cover. It filters as it goes, since either may be long. */
function cappedIntersection<A>(run: Run<A>, first: Rows<A>, second: Rows<A>): Rows<A> {
  const { space } = run.problem
  const sets = new SetAlgebra(space, run.pace)
  const both = space.rows()
  for (let j = 0; j < second.length; j++) {
    appendRaised(both, first, second, j)
    sets.reduce(both)
  }
  new SetAlgebra(space, run.pace, run.settings.setSize).reduce(both)
  return both
}

function* boundBySets<A>(run: Run<A>, plan: Plan, known?: Rows<A>): Steps<Rows<A> | undefined> {
  const { problem, archive, pace, settings } = run
  const terms = problem.terms.filter((term) => !term.wide)
  const eliminator = new Eliminator(problem, run, { setSize: settings.setSize, witnesses: new Witnesses() })
  const messages = yield* sendMessages(eliminator, plan, terms, true)
  const { rows } = yield* rootOf(eliminator, plan, terms, messages)
  const bound = known ? cappedIntersection(run, rows, known) : yield* withWideTerms(run, rows)
  run.bound = () => bound

  const assignment = new Int32Array(problem.sizes.length)
  const spacing = Math.ceil(rows.length / MOST_GREEDY_DECODINGS)
  for (let row = 0; row < rows.length; row++) {
    eliminator.decode(rows, row, assignment)
    run.offer(assignment)
    if (row % spacing === 0) yield* decodeGreedily(run, eliminator, plan, terms, messages, assignment)
    if (pace.due(archive.cost)) yield
  }
  return bound
}

/** MBE and MO-MBE: the elimination of the exact engine, on a plan that splits buckets and sets that are capped. */
export const miniBucket: Solver = {
  name: 'mini-bucket',
  description: 'a bound set, and the solutions that it leads to, in bounded time and memory',
  tasks: ['front', 'one'],
  engineOptions: ['order', 'maxVariables', 'maxTableSize', 'setSize'],
  reusesSubproblems: true,
  *solve(run) {
    const { problem, archive, pace, settings } = run
    run.bound = () => simpleRootBound(problem, pace)
    const order = yield* run.order()
    const terms = problem.terms.filter((term) => !term.wide)
    const plan = yield* planMiniBuckets(terms, problem.sizes, order, limitsIn(settings) ?? DEFAULT_WORK, pace)
    run.tally.peak('width', plan.width)
    run.memory.require(4 * plan.cells, 'mini-bucket elimination')
    const bySums = yield* boundBySums(run, plan)
    const bound = bySums && problem.space.width === 1 ? bySums : yield* boundBySets(run, plan, bySums)
    return bound && archive.cutsAll(bound) ? 'proved' : 'approximate'
  },
}
