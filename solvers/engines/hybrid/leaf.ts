import { OPEN } from '../../../src/model/tuples.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { DepthFirstSearch } from '../search/depth-first.js'
import type { SearchState } from '../search/state.js'
import { isMessage, type Subproblem } from './subproblem.js'

/** Offers the solutions of a node whose variables are all assigned or eliminated. */
export function* solveLeaf<A>(state: SearchState<A>, subproblem: Subproblem<A>, run: Run<A>): Steps {
  const { archive, pace } = run
  const rows = yield* subproblem.completions([...subproblem.factors].filter(isMessage))
  for (let row = 0; row < rows.length; row++) {
    if (pace.due(archive.cost + state.assignment.length)) yield
    if (!archive.cuts(rows, row)) archive.offer(rows, row, subproblem.decode(rows, row))
  }
  if (archive.listsTies && !archive.cutsAll(rows)) yield* listTies(state, subproblem, run)
}

/**
 * A message keeps one assignment for each uncovered value. The others are found by branching on the
 * eliminated variables, last first, with the messages as an exact bound. That needs no cancellativity.
 */
function listTies<A>(state: SearchState<A>, subproblem: Subproblem<A>, run: Run<A>): Steps {
  const eliminations = subproblem.eliminations.toReversed()
  const base = state.depth
  function evaluate() {
    const waiting = eliminations.filter(({ variable }) => state.assignment[variable] === OPEN)
    const taken = new Set(waiting.flatMap(({ bucket }) => bucket))
    run.pace.work += 4 * (eliminations.length + taken.size)
    return subproblem.completions(waiting.map(({ message }) => message).filter((sent) => !taken.has(sent)))
  }
  const nextVariable = () => eliminations[state.depth - base].variable
  return new DepthFirstSearch(state, { bound: { evaluate }, nextVariable }, run).explore()
}
