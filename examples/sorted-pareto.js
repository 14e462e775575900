// Sorted-Pareto: each guest grades a menu, and menus are compared by their sorted grades, whoever gave them.
// One sorted list is nowhere worse than another when it has no more grades at or beyond any level, and counts add.
import { createModel, pareto, solve } from 'prefsolve'

const GRADES = ['happy', 'unsure', 'unhappy']
const algebra = pareto({
  objectives: GRADES.slice(1).map((grade) => ({ name: `${grade} or worse`, goal: 'min' })),
})
const graded = (grade) => GRADES.slice(1).map((_, level) => Number(GRADES.indexOf(grade) > level))

const guests = [
  { fish: 'happy', curry: 'unsure', pasta: 'unsure' },
  { fish: 'unhappy', curry: 'happy', pasta: 'unsure' },
  { fish: 'happy', curry: 'unsure', pasta: 'unhappy' },
]
const model = createModel({
  algebra,
  variables: [{ name: 'dish', values: ['fish', 'curry', 'pasta'] }],
  factors: guests.map((grades) => ({ scope: ['dish'], value: (dish) => graded(grades[dish]) })),
})

for (const { assignment } of solve(model).solutions) {
  console.log(`${assignment.dish}: ${guests.map((grades) => grades[assignment.dish]).sort()}`)
}
