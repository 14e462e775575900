import { pareto, solve, weighted } from 'prefsolve'
import { openCorpus } from '../../lib/corpus.js'
import { timed } from '../../lib/measure.js'
import { treeModel } from '../trees.js'
import { vectorTableModel } from '../vector-tables.js'

const vector = (value) => [value].flat()

const twoCosts = () => pareto({ objectives: ['a', 'b'].map((name) => ({ name, goal: 'min' })) })

function modelOf({ directory, file, tree, vectorTables }) {
  if (tree) return { algebra: tree.objectives === 1 ? weighted() : twoCosts(), ...treeModel(tree) }
  if (vectorTables) return { algebra: twoCosts(), ...vectorTableModel(vectorTables) }
  return openCorpus(directory).model(file)
}

export async function run({ seconds: timeLimit, options, ...source }) {
  try {
    const model = await modelOf(source)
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
