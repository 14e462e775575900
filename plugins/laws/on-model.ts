import { floatAdvice, isFloatNoise } from '../../src/algebra/guard/float-noise.js'
import { asNamedLaw, type NamedLaw, trialsOn } from '../../src/algebra/guard/on-model.js'
import { packingLaws } from '../../src/algebra/guard/packing-laws.js'
import { roundingIn } from '../../src/algebra/guard/rounding.js'
import { lawsOf } from '../../src/algebra/laws.js'
import { asUserError } from '../../src/errors.js'
import { indexModel } from '../../src/model/indexed.js'
import type { ModelDefinition, Variables } from '../../src/model/model.js'
import { declaredPacking } from '../../src/problem/compile.js'
import { drain, Pace } from '../../src/run/pace.js'
import { type CheckOptions, statusOf } from './property.js'
import type { LawResult } from './report.js'
import { asSolvedByDefault } from '../../solvers/views/model.js'

/** So many runs are the effort of the guard before a solve. */
const RUNS_OF_THE_GUARD = 5

const EXACTNESS: NamedLaw = {
  name: 'concat does not round',
  group: 'rounding',
  cost: 'A solve would end as unproved.',
}

/** The guard's own tests of a model, for longer, and with a result for each law. */
export function lawsOnModel<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  { seed, runs }: Required<CheckOptions>,
): LawResult[] {
  const pace = new Pace()
  try {
    const model = asSolvedByDefault(indexModel(definition), pace)
    const { algebra } = model
    const packing = declaredPacking(model, true)
    const ofPacking = packingLaws.filter((law) => packing && law.applies?.(packing) !== false).map(asNamedLaw)
    const laws: NamedLaw[] = [...lawsOf(algebra), ...ofPacking]
    const checks = new Map<string, number>()
    const failures = new Map<string, Pick<LawResult, 'counterexample' | 'note'>>()
    for (const trial of trialsOn(model, packing, { effort: runs / RUNS_OF_THE_GUARD, seed })) {
      if (!trial || failures.has(trial.law.name)) continue
      const { law, values, verdict } = trial
      checks.set(law.name, 1 + (checks.get(law.name) ?? 0))
      if (verdict === 'holds') continue
      const isNoise = 'conclusion' in law && isFloatNoise(law, algebra, values)
      failures.set(law.name, {
        counterexample: values,
        ...(isNoise && { note: floatAdvice(algebra, values) }),
      })
    }
    const results = laws.map(({ name, group, cost }): LawResult => {
      const [checked, failure] = [checks.get(name) ?? 0, failures.get(name)]
      return { name, group, status: statusOf(checked, failure !== undefined), checked, cost, ...failure }
    })
    const note = drain(roundingIn(model, pace))
    return [
      ...results,
      { ...EXACTNESS, status: note ? 'failed' : 'passed', checked: 1, ...(note && { note }) },
    ]
  } catch (thrown) {
    throw asUserError(thrown)
  }
}
