import { solve } from 'prefsolve'
import { openCorpus } from '../../lib/corpus.js'
import { timed } from '../../lib/measure.js'

const vector = (value) => [value].flat()

export async function run({ directory, file, seconds: timeLimit, options }) {
  try {
    const model = await openCorpus(directory).model(file)
    const { result, seconds } = timed(() => solve(model, { ...options, timeLimit }))
    return {
      status: result.status,
      reason: result.reason,
      seconds,
      goals: model.algebra.objectives.map(({ goal }) => goal),
      points: result.solutions.map(({ value }) => vector(value)),
      bound: result.bound?.map(vector),
    }
  } catch (error) {
    if (error.code !== 'unsupported') throw error
    return { status: 'refused', message: error.message }
  }
}
