import { SetAlgebra } from '../../../src/fronts/set-algebra.js'
import type { Rows } from '../../../src/fronts/space.js'
import { FORBIDDEN, NEUTRAL, type Term } from '../../../src/problem/terms.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { completeGreedily, type Greed } from '../../primal/greedy.js'
import type { Eliminator } from '../../relaxations/elimination/eliminator.js'
import { cellOf, type Message } from '../../relaxations/elimination/message.js'
import type { MiniBucket, Plan } from '../../relaxations/elimination/plan.js'

/**
 * Mini-buckets disagree about their variable, so a witness may be poor or infeasible. This goes through the
 * variables from first to last, twice: once keeping the witness's value wherever it is allowed, and once
 * also leaving it for a value whose bucket looks better. Both results are offered.
 */
export function* decodeGreedily<A>(
  run: Run<A>,
  { uses }: Eliminator<A>,
  plan: Plan,
  terms: readonly Term<A>[],
  messages: readonly Message<A>[],
  witness: Int32Array,
): Steps {
  const { space, sizes, values, resources } = run.problem
  const single = new SetAlgebra(space, run.pace, 1)
  const operand = space.rows()
  const assignment = witness.slice()
  const bucketsOf = sizes.map((): MiniBucket[] => [])
  for (const bucket of plan.buckets) bucketsOf[bucket.variable].push(bucket)
  const termsOf = bucketsOf.map((own) => own.flatMap((bucket) => bucket.terms.concat(bucket.idle)))
  const order = plan.buckets.flatMap(({ first, variable }) => (first ? [variable] : [])).reverse()

  const estimate = (x: number, candidate: Rows<A>): boolean => {
    candidate.reset(values, NEUTRAL)
    for (const term of termsOf[x]) {
      const row = terms[term].at(assignment)
      if (row === FORBIDDEN) return false
      space.concat(candidate, 0, candidate, 0, values, row)
    }
    for (const bucket of bucketsOf[x]) {
      for (const input of bucket.inputs) {
        const { rows, starts } = messages[input]
        const cell = cellOf(messages[input], assignment)
        if (starts[cell] === starts[cell + 1]) return false
        operand.length = 0
        operand.append(rows, starts[cell], starts[cell + 1])
        single.reduce(operand)
        space.concat(candidate, 0, candidate, 0, operand, 0)
      }
    }
    return true
  }

  for (const improve of [false, true]) {
    const slack = resources.map(({ limit }) => limit)
    const greed: Greed<A> = {
      valuesOf: (x) => Array.from({ length: sizes[x] }, (_, i) => (witness[x] + i) % sizes[x]),
      estimate: (x, out) =>
        uses[x].every(({ resource, usage }) => usage[assignment[x]] <= slack[resource]) && estimate(x, out),
      prefers: improve ? undefined : () => false,
      commit(x) {
        for (const { resource, usage } of uses[x]) slack[resource] -= usage[assignment[x]]
      },
    }
    for (const x of order) {
      completeGreedily(space, [x], assignment, greed)
      if (run.pace.due(20 * sizes[x])) yield
    }
    run.offer(assignment)
  }
}
