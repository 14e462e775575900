// @ts-check
// Split 24 players into four teams of six, as close in skill as can be.
import { cardinality, createModel, factorsFor, solve, total, variable, weighted } from 'prefsolve'

const TEAMS = ['red', 'blue', 'green', 'gold']
const skills = [9, 2, 7, 7, 4, 10, 1, 6, 8, 3, 5, 9, 2, 6, 10, 4, 8, 1, 7, 3, 5, 9, 6, 3]
const mean = skills.reduce((sum, skill) => sum + skill) / TEAMS.length

const players = skills.map((skill, at) => ({ ...variable(`player ${at + 1}`, TEAMS), skill }))
const strengths = TEAMS.map((name) =>
  total({ name, scope: players, usage: (player, team) => (team === name ? player.skill : 0) }),
)

const algebra = weighted({ name: 'imbalance' })
const { factor } = factorsFor(algebra)
const model = createModel({
  algebra,
  variables: [...players, ...strengths],
  factors: strengths.map((own) => factor({ scope: [own], value: (skill) => Math.abs(skill - mean) })),
  constraints: [
    cardinality({ scope: players, counts: TEAMS.map((value) => ({ value, atLeast: 6, atMost: 6 })) }),
  ],
})

const { status, solutions } = solve(model)
const { value, assignment } = solutions[0]
console.log(`${status}: ${value} from the mean in all`)
for (const team of TEAMS) {
  const members = players.filter(({ name }) => assignment[name] === team)
  console.log(`${team}: ${members.map(({ skill }) => skill).join(' + ')} = ${assignment[team]}`)
}
