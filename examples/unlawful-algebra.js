// Load a van as near to 10 tonnes as possible. The obvious algebra is unlawful, and the guard says why.
import { createModel, defineAlgebra, solve } from 'prefsolve'

const miss = (load) => Math.abs(load - 10)
const nearTen = {
  name: 'near ten',
  empty: 0,
  concat: (a, b) => a + b,
  equals: (a, b) => a === b,
  better: (a, b) => miss(a) < miss(b),
}

const crates = Object.entries({ anvils: 9, bricks: 6, cement: 4, doors: 7, engines: 8 })
const loading = (algebra) =>
  createModel({
    algebra,
    variables: crates.map(([name]) => ({ name, values: [false, true] })),
    factors: crates.map(([name, tonnes]) => ({ scope: [name], table: [0, tonnes] })),
  })

// `covers` defaults to "better or equal". But 9 is nearer than 6 only until another 4 is loaded.
try {
  solve(loading(defineAlgebra(nearTen)))
} catch (error) {
  if (error.code !== 'unlawful-algebra') throw error
  console.log(error.message)
}

// The repair: a part load stands in only for an equal one. `better` still judges the full loads.
const repaired = defineAlgebra({ ...nearTen, covers: nearTen.equals })
const [{ value, assignment }] = solve(loading(repaired)).solutions
const loaded = Object.keys(assignment).filter((name) => assignment[name])
console.log(`${value} tonnes: ${loaded.join(', ')}`)
