// @ts-check
// Split 24 players into four teams of six, as close in skill as can be.
import { cardinality, createModel, solve, variable, weighted } from 'prefsolve'
import * as E from 'prefsolve/expressions'

const TEAMS = ['red', 'blue', 'green', 'gold']
const skills = [9, 2, 7, 7, 4, 10, 1, 6, 8, 3, 5, 9, 2, 6, 10, 4, 8, 1, 7, 3, 5, 9, 6, 3]
const mean = skills.reduce((sum, skill) => sum + skill) / TEAMS.length

const players = skills.map((skill, at) => ({ ...variable(`player ${at + 1}`, TEAMS), skill }))
const strengths = TEAMS.map((team) => E.add(players.map((player) => E.mul(player.skill, E.is(player, team)))))

const model = createModel({
  algebra: weighted({ name: 'imbalance' }),
  variables: players,
  factors: strengths.map((strength) => E.cost(E.abs(E.sub(strength, mean)))),
  constraints: [
    cardinality({ scope: players, counts: TEAMS.map((value) => ({ value, atLeast: 6, atMost: 6 })) }),
  ],
})

const { status, solutions } = solve(model)
const { value, assignment } = solutions[0]
console.log(`${status}: ${value} from the mean in all`)
for (const team of TEAMS) {
  const own = players.filter(({ name }) => assignment[name] === team).map(({ skill }) => skill)
  console.log(`${team}: ${own.join(' + ')} = ${own.reduce((sum, skill) => sum + skill)}`)
}
