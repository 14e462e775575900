import { defineBound, searchFromRoot } from '../../../index.js'

/** Limited discrepancy search, which goes through the tree again and again. */
const discrepancies = {
  name: 'discrepancies',
  tasks: ['front', 'one', 'all', 'ranked'],
  *solve(run) {
    yield* searchFromRoot(run, function* (cursor) {
      function* isExhausted(allowed) {
        const x = cursor.nextVariable()
        let isWhole = true
        for (const [rank, value] of cursor.valuesOf(x).entries()) {
          if (rank > allowed) return false
          if (yield* cursor.enter(x, value)) isWhole = (yield* isExhausted(allowed - rank)) && isWhole
          cursor.leave()
        }
        return isWhole
      }
      for (let allowed = 1; !(yield* isExhausted(allowed));) allowed *= 8
    })
    return 'proved'
  },
}

/** The values of the completions, or at every other depth one that covers them. `parameters.totals` lists all solutions. */
const completions = defineBound({
  name: 'completions',
  bound(assigned, { algebra, parameters: { totals }, open }) {
    const fits = ({ assignment }) =>
      Object.entries(assigned).every(([name, value]) => assignment[name] === value)
    const values = totals.filter(fits).map(({ value }) => value)
    return algebra.ub && values.length > 0 && open.length % 2
      ? [values.reduce((a, b) => algebra.ub(a, b))]
      : values
  },
})

export const ownSearch = { name: 'own search', solvers: [discrepancies], bounds: [completions] }
