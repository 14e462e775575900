import { pareto, solve, weighted } from 'prefsolve'
import { openCorpus } from '../../lib/corpus.js'
import { timed } from '../../lib/measure.js'
import { treeModel } from '../trees.js'

const vector = (value) => [value].flat()

const twoCosts = () => pareto({ objectives: ['a', 'b'].map((name) => ({ name, goal: 'min' })) })
const modelOf = (tree) => ({ algebra: tree.objectives === 1 ? weighted() : twoCosts(), ...treeModel(tree) })

export async function run({ directory, file, tree, seconds: timeLimit, options }) {
  try {
    const model = tree ? modelOf(tree) : await openCorpus(directory).model(file)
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
