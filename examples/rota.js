// @ts-check
// Two weeks of nights on call: as fair as can be, and then with the fewest wishes refused.
// Run it with `node examples/rota.js`.
import {
  createModel,
  factorsFor,
  hardRule,
  lexicographicProduct,
  leximin,
  solve,
  total,
  variable,
  weighted,
} from 'prefsolve'

const WEEK = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']
const DAYS = 14
// `owed` is the points by which a doctor worked less than the others last time.
const doctors = [
  { name: 'Ada', owed: 0, leave: [1, 2, 3, 4, 5], wantsOff: [6, 7, 13] },
  { name: 'Ben', owed: 1, leave: [12, 13, 14], wantsOff: [1, 6, 7, 8] },
  { name: 'Cleo', owed: 0, leave: [6, 7], wantsOff: [2, 9, 13, 14] },
  { name: 'Dev', owed: 2, leave: [8, 9, 10], wantsOff: [5, 6, 13, 14] },
  { name: 'Eve', owed: 0, leave: [], wantsOff: [3, 6, 7, 10, 13] },
]

const nights = Array.from({ length: DAYS }, (_, at) => {
  const day = at + 1
  const present = doctors.filter(({ leave }) => !leave.includes(day)).map(({ name }) => name)
  return { ...variable(`${WEEK[at % 7]} ${day}`, present), day, points: at % 7 < 5 ? 1 : 2 }
})
const loads = doctors.map((doctor) => ({
  ...total({
    name: `${doctor.name} points`,
    scope: nights,
    usage: (night, who) => (who === doctor.name ? night.points : 0),
    atMost: 7,
  }),
  doctor,
}))

// Fairness lowers the heaviest load first, then the next heaviest. Complaints only break its ties.
const algebra = lexicographicProduct(leximin({ goal: 'min' }), weighted({ name: 'complaints' }))
const { factor, softRule } = factorsFor(algebra)

const fairness = loads.map((load) =>
  factor({ scope: [load], value: (points) => [points - load.doctor.owed, 0] }),
)
const wishes = doctors.flatMap(({ name, wantsOff }) =>
  wantsOff.map((day) =>
    softRule({ scope: [nights[day - 1]], holds: (who) => who !== name, penalty: [[], 2] }),
  ),
)
const longRests = nights
  .slice(2)
  .map((night, at) => softRule({ scope: [nights[at], night], holds: (a, b) => a !== b, penalty: [[], 1] }))

const rests = nights
  .slice(1)
  .map((night, at) =>
    hardRule({ name: `rest before ${night.name}`, scope: [nights[at], night], holds: (a, b) => a !== b }),
  )

const model = createModel({
  algebra,
  variables: [...nights, ...loads],
  factors: [...fairness, ...wishes, ...longRests],
  constraints: rests,
})
// A diagram merges the rotas that reach the same running totals, which suits this model.
const { status, solutions } = solve(model, { solver: 'decision-diagram', timeLimit: 60 })
const { value, assignment } = solutions[0]

console.log(`${status}: loads ${value[0].join(' ')} after what is owed, complaints ${value[1]}`)
for (const { name, doctor } of loads) {
  const own = nights.filter((night) => assignment[night.name] === doctor.name)
  const listed = own.map((night) => night.name + (doctor.wantsOff.includes(night.day) ? ' (wanted off)' : ''))
  console.log(`${doctor.name.padEnd(4)}  ${assignment[name]} points  ${listed.join(', ')}`)
}
