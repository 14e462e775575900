import { performance } from 'node:perf_hooks'
import loadHighs from 'highs'
import { openCorpus } from '../../lib/corpus.js'
import { timed } from '../../lib/measure.js'
import { evaluate, linearProgram, NotLinear } from '../linear-program.js'

const FEASIBLE_SOLUTION = 2

function load(highs, { width, rows, objectives }) {
  const mip = highs.createModel()
  mip.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 })
  for (let column = 0; column < width; column++) {
    mip.addVar(0, 1)
    mip.changeColIntegrality(column, highs.constants.variableType.integer)
    mip.changeColCost(column, objectives[0].terms.get(column) ?? 0)
  }
  // The second objective is the last row, whose bound is ε.
  const limited = objectives.filter(({ atMost }, at) => at > 0 || atMost < Infinity)
  const all = [...rows, ...limited]
  for (const { constant, terms, atLeast, atMost } of all) {
    mip.addRow(atLeast - constant, atMost - constant, {
      indices: [...terms.keys()],
      values: [...terms.values()],
    })
  }
  return { mip, rows: all }
}

/**
 * The ε-constraint method: minimise the first objective, demand a better second one, and repeat. A step that ties
 * on the first replaces its predecessor, which spares the second solve for each point of a lexicographic step.
 */
function search(highs, program, deadline) {
  const { optimal, infeasible, timeLimit } = highs.constants.modelStatus
  const { mip, rows } = load(highs, program)
  const [first, second] = program.objectives
  const points = []
  while (performance.now() < deadline) {
    mip.zeroAllClocks()
    mip.options.set('time_limit', Math.max(0, deadline - performance.now()) / 1000)
    mip.run()
    const status = mip.getModelStatus()
    if (status === infeasible) return { status: points.length ? 'optimal' : 'infeasible', points }
    if (status !== optimal && status !== timeLimit) throw new Error(`HiGHS ended with status ${status}`)
    if (Number(mip.info.get('primal_solution_status')) === FEASIBLE_SOLUTION) {
      const columns = mip.getSolution().colValue.map(Math.round)
      const point = program.objectives.map((objective) => evaluate(objective, columns))
      if (points.at(-1)?.[0] === point[0]) points.pop()
      points.push(point)
    }
    if (status === timeLimit) {
      const least = Math.ceil(first.constant + mip.info.get('mip_dual_bound') - 1e-6)
      const bound = !second && Number.isFinite(least) ? [[least]] : undefined
      return { status: 'unproved', reason: 'time', points, bound }
    }
    if (!second) return { status: 'optimal', points }
    mip.changeRowBounds(rows.length - 1, -Infinity, points.at(-1)[1] - 1 - second.constant)
  }
  return { status: 'unproved', reason: 'time', points }
}

export async function run({ directory, file, seconds: limit }) {
  const model = await openCorpus(directory).model(file)
  const highs = await loadHighs()
  try {
    const program = linearProgram(model)
    const { result, seconds } = timed(() => search(highs, program, performance.now() + 1000 * limit))
    const signed = (point) => point.map((cost, at) => program.objectives[at].sign * cost)
    const goals = model.algebra.objectives.map(({ goal }) => goal)
    return { ...result, seconds, goals, points: result.points.map(signed), bound: result.bound?.map(signed) }
  } catch (error) {
    if (!(error instanceof NotLinear)) throw error
    return { status: 'refused', message: error.message }
  }
}
