// When a weight changes, solve again; or solve once for its whole range, and only look the answers up.
import { createModel, dynamicWeight, frontAt, reweight, solve } from 'prefsolve'

const model = createModel({
  algebra: dynamicWeight({ objectives: [{ name: 'cost', goal: 'min', weights: { fuel: 1.2, toll: 6 } }] }),
  variables: [{ name: 'road', values: ['lanes', 'motorway', 'ferry'] }],
  factors: [{ scope: ['road'], table: [[{ fuel: 12 }], [{ fuel: 8, toll: 1 }], [21]] }],
})
const best = ({ solutions: [{ assignment, value }] }) => `${assignment.road}, for ${value[0]}`

console.log(`today: ${best(solve(model))}`)
console.log(`without the toll: ${best(solve(reweight(model, { cost: { toll: 0 } })))}`)

const ranged = reweight(model, { cost: { fuel: { min: 1, max: 2.5 } } })
const front = solve(ranged)
for (const fuel of [1.1, 1.7, 2.4]) {
  console.log(`fuel at ${fuel}, without solving: ${best(frontAt(ranged, front, { cost: { fuel } }))}`)
}
