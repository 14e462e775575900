import { lookUp } from '../../../src/plugin.js'
import { refuseOption } from '../../../src/run/options.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import type { Strategy } from './depth-first.js'
import type { SearchState } from './state.js'

/** The bound and the heuristics that the settings name. */
export function* strategyFor<A>(state: SearchState<A>, run: Run<A>, boundName: string): Steps<Strategy<A>> {
  const { registry, settings } = run
  const boundType = lookUp(registry.bounds, boundName, 'bound')
  const bound = yield* boundType.create(state, run)
  const orderValues = settings.valueOrder
    ? lookUp(registry.valueOrders, settings.valueOrder, 'valueOrder').create(state, run)
    : undefined
  const { order } = bound
  const name = settings.variableOrder ?? (order || settings.order ? 'static' : 'domain-over-conflicts')
  if (order && name !== 'static') {
    refuseOption('variableOrder', `the bound ${boundType.name} needs the static order, not ${name}`)
  }
  const nextVariable = order
    ? () => order[state.depth]
    : yield* lookUp(registry.variableOrders, name, 'variableOrder').create(state, run)
  return { bound, nextVariable, orderValues }
}
