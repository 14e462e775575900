// @ts-check
// A month of nights on call for ten doctors: as fair as can be, and then with the fewest wishes refused.
// Run it with `node examples/rota.js`.
import {
  allDifferent,
  cardinality,
  createModel,
  factorsFor,
  lexicographicProduct,
  leximin,
  solve,
  total,
  variable,
  weighted,
} from 'prefsolve'

const WEEK = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']
const DAYS = 31
// `owed` is the points by which a doctor worked less than the others last time.
const doctors = [
  { name: 'Ada', owed: 0, leave: [1, 2, 3, 4, 5, 6, 7], wantsOff: [13, 14, 20, 27] },
  { name: 'Ben', owed: 1, leave: [12, 13, 14], wantsOff: [1, 6, 7, 20, 21, 28] },
  { name: 'Cleo', owed: 0, leave: [6, 7, 27, 28], wantsOff: [2, 13, 14, 20] },
  { name: 'Dev', owed: 2, leave: [8, 9, 10], wantsOff: [6, 13, 14, 20, 27] },
  { name: 'Eve', owed: 0, leave: [], wantsOff: [6, 7, 13, 20, 21, 27, 28] },
  { name: 'Finn', owed: 0, leave: [15, 16, 17, 18, 19, 20, 21], wantsOff: [6, 13, 27] },
  { name: 'Gia', owed: 1, leave: [27, 28, 29, 30, 31], wantsOff: [6, 7, 13, 20] },
  { name: 'Hugo', owed: 0, leave: [20, 21], wantsOff: [5, 6, 13, 14, 27, 28] },
  { name: 'Ines', owed: 0, leave: [3, 4, 13], wantsOff: [6, 14, 20, 21, 27] },
  { name: 'Jon', owed: 1, leave: [22, 23, 24, 25], wantsOff: [7, 13, 14, 20, 27] },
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
  .map((night, at) => allDifferent({ name: `rest before ${night.name}`, scope: [nights[at], night] }))
const weekends = nights.filter(({ points }) => points > 1)
const oneWeekendNight = cardinality({
  name: 'one weekend night each',
  scope: weekends,
  counts: doctors.map(({ name }) => ({ value: name, atMost: 1 })),
})

const model = createModel({
  algebra,
  variables: [...nights, ...loads],
  factors: [...fairness, ...wishes, ...longRests],
  constraints: [...rests, oneWeekendNight],
})
const { status, solutions } = solve(model, { timeLimit: 60 })
const { value, assignment } = solutions[0]

console.log(`${status}: loads ${value[0].join(' ')} after what is owed, complaints ${value[1]}`)
for (const { name, doctor } of loads) {
  const own = nights.filter((night) => assignment[night.name] === doctor.name)
  const listed = own.map((night) => night.name + (doctor.wantsOff.includes(night.day) ? ' (wanted off)' : ''))
  console.log(`${doctor.name.padEnd(4)}  ${assignment[name]} points  ${listed.join(', ')}`)
}
