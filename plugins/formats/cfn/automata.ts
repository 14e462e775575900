import { weightOf } from '../../../src/model/factor-types/automaton.js'
import * as globals from '../globals/index.js'
import type { Global, Parameters, Reader } from './parameters.js'

function readAutomaton(parameters: Parameters, isWeighted: boolean): globals.Automaton {
  const { tokens, objective } = parameters
  const count = parameters.index('nb_states')
  if (count === 0) tokens.fail('expected at least one state')
  const state = () => parameters.index('state', count)
  const weight = () => (isWeighted ? objective.readCost(tokens) : 0)
  const [starts, ends] = ['starts', 'ends'].map((name) =>
    parameters[isWeighted ? 'rows' : 'list'](name, () => [state(), weight()] as const),
  )
  const transitions = parameters.rows(
    'transitions',
    () => [state(), parameters.index('value'), state(), weight()] as const,
  )
  return { starts, transitions, ends }
}

/** Every path has one start, one end and a transition for each variable, so gains come out as a constant. */
export const weightedRegular: Reader = (parameters) => {
  const automaton = readAutomaton(parameters, true)
  const leastOf = (rows: readonly (readonly number[])[]) =>
    rows.reduce((least, row) => Math.min(least, weightOf(row)), 0)
  const { starts, transitions, ends } = automaton
  const least = { starts: leastOf(starts), transitions: leastOf(transitions), ends: leastOf(ends) }
  const offset = least.starts + parameters.scope.length * least.transitions + least.ends
  if (-offset > parameters.objective.largest)
    parameters.tokens.fail('the gains along a path have too many digits to be exact', 'overflow')
  const shifted = globals.reweighted(automaton, (weight, part) => weight - least[part])
  const global: Global = (scope, amount) => globals.weightedRegular(scope, shifted, amount)
  return Object.assign(global, { offset })
}

export const regulars = Object.entries(globals.REGULAR_METRICS).map(([type, metrics]): [string, Reader] => [
  type,
  (parameters) => {
    const [distance, cost] = [parameters.metric(new Map([...metrics])), parameters.penalty()]
    const automaton = readAutomaton(parameters, false)
    return (scope, amount) => globals.regular(scope, distance, amount(cost), automaton)
  },
])
