// `elicit`, answered by hidden weights that a seed draws evenly from all that sum to 1.
import { performance } from 'node:perf_hooks'
import { elicit } from 'prefsolve'
import { sum } from '../../lib/measure.js'
import { readCases } from '../cases.js'
import { pointOf } from '../points.js'
import { modelOf } from '../sources.js'
import { drawing } from '../vector-tables.js'

const GRAIN = 1e6

export async function run({ seconds: timeLimit, person, order, ...source }) {
  const model = await modelOf(source)
  const signs = model.algebra.objectives.map(({ goal }) => (goal === 'min' ? 1 : -1))
  const draw = drawing(person)
  const parts = signs.map(() => -Math.log((1 + draw(GRAIN)) / (1 + GRAIN)))
  const { front } = readCases(source.directory).find(({ file }) => file === source.file)
  const ideal = signs.map((sign, k) => Math.min(...front.map((point) => sign * point[k])))
  function scoreOf(point, ranges) {
    const losses = point.map((amount, k) => (signs[k] * amount - ideal[k]) / ranges[k])
    if (order === 'owa') losses.sort((a, b) => b - a)
    return sum(losses.map((loss, k) => parts[k] * loss)) / sum(parts)
  }
  const [waits, claims] = [[], []]
  let since = performance.now()
  function note(soFar) {
    waits.push((performance.now() - since) / 1000)
    claims.push(soFar)
  }
  const choice = await elicit(model, {
    order,
    timeLimit,
    ask(a, b, soFar) {
      note(soFar)
      const [own, other] = [a, b].map(({ value }) => scoreOf(pointOf(value), soFar.ranges))
      since = performance.now()
      return own <= other ? a : b
    },
  })
  note(choice)
  const least = Math.min(...front.map((point) => scoreOf(point, choice.ranges)))
  const losses = claims.map(({ solution }) => scoreOf(pointOf(solution.value), choice.ranges) - least)
  const wrong = claims.findIndex(({ regret }, at) => regret < losses[at] - 1e-9)
  return {
    status: choice.reason ? 'unproved' : 'optimal',
    fault: wrong >= 0 ? `a regret of ${claims[wrong].regret}, where the loss is ${losses[wrong]}` : undefined,
    seconds: sum(waits),
    waits,
    questions: choice.questions,
    loss: losses.at(-1),
  }
}
