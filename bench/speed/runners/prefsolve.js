import { solve } from 'prefsolve'
import { timed } from '../../lib/measure.js'
import { modelOf } from '../sources.js'
import { pointOf } from '../points.js'
import { FORMS } from '../forms.js'

export async function run({ seconds: timeLimit, options, form, ...source }) {
  try {
    const read = await modelOf(source)
    const model = form ? FORMS[form](read) : read
    const { result, seconds } = timed(() => solve(model, { ...options, timeLimit }))
    return {
      status: result.status,
      reason: result.reason,
      seconds,
      goals: read.algebra.objectives?.map(({ goal }) => goal) ?? [],
      isRefined: read.algebra.spec?.type === 'refine',
      chosen: result.stats.chosen,
      points: result.solutions.map(({ value }) => pointOf(value)),
      bound: result.bound?.map(pointOf),
    }
  } catch (error) {
    if (!['unsupported', 'invalid-input'].includes(error.code)) throw error
    return { status: 'refused', message: error.message }
  }
}
