import { powerOfTen } from '../../../src/numbers/decimal.js'
import { PrefsolveError } from '../../../src/errors.js'
import type { Constraint, Factor, Variables } from '../../../src/model/model.js'
import { checkWeights } from '../globals/index.js'
import type { CostFunction } from './functions.js'
import type { Objective } from './objective.js'
import { finishTable, withValueNames, type CostTable } from './tables.js'
import { failAt } from './tokens.js'

function onLine<T>(line: number, make: () => T): T {
  try {
    return make()
  } catch (thrown) {
    if (thrown instanceof PrefsolveError && !thrown.place) failAt(line, thrown.detail, thrown.code)
    throw thrown
  }
}

/** How far above its function's least a cost must be to put every total at the bound. */
function slackOf(functions: readonly CostFunction[], { top, largest }: Objective): number {
  let floor = 0
  let magnitude = Math.abs(top)
  for (const one of functions) {
    if (!('table' in one) || one.table.least === Infinity) continue
    floor += one.table.least
    magnitude += Math.abs(one.table.least)
  }
  // Beyond this the difference is not exact, and the limit on totals does the work alone.
  return magnitude <= Number.MAX_SAFE_INTEGER ? top - floor : top > largest ? Infinity : 2 * magnitude
}

/**
 * The bound is on the total. A cost at or past it may be made up for by negative costs elsewhere, so it is
 * forbidden only when the least costs of all the other functions cannot do that.
 */
export function assemble(functions: readonly CostFunction[], variables: Variables, objective: Objective) {
  const slack = slackOf(functions, objective)
  const factors: Factor<number>[] = []
  const constraints: Constraint[] = []
  const finished = new Map<CostTable, ReturnType<typeof finishTable>>()
  const penalty = (cost: number) => (cost > 0 && cost >= slack ? Infinity : objective.amount(cost))
  let ceiling = 0n
  let weights = 0
  for (const one of functions) {
    const scope = one.scope.map((variable) => variables[variable])
    const named = one.name === undefined ? {} : { name: one.name }
    if ('table' in one) {
      const done = finished.get(one.table) ?? finishTable(one.table, one.table.least + slack, objective)
      finished.set(one.table, done)
      factors.push({ ...named, scope: scope.map(({ name }) => name), ...withValueNames(done.table, scope) })
      if (done.greatest > -Infinity) ceiling += BigInt(done.greatest)
      continue
    }
    const meaning = onLine(one.line, () => one.global(scope, penalty))
    weights = checkWeights(weights + (meaning.weights ?? 0), `line ${one.line}`)
    for (const factor of meaning.factors) factors.push({ ...named, ...factor })
    for (const constraint of meaning.constraints) constraints.push({ ...named, ...constraint })
    ceiling += BigInt(Math.ceil(meaning.largest * powerOfTen(objective.places)))
  }
  return { factors, constraints, limit: objective.limitFor(ceiling) }
}
