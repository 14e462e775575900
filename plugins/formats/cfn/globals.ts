import type { Variables } from '../../../src/model/model.js'
import * as globals from '../globals/index.js'
import { regulars, weightedRegular } from './automata.js'
import type { Parameters, Reader } from './parameters.js'

const comparison =
  (operator: globals.Comparison): Reader =>
  (parameters) => {
    if (parameters.objective.sign < 0) {
      parameters.tokens.fail(`the function "${operator}" is not supported when maximising`, 'unsupported')
    }
    const [constant, delta] = [parameters.whole('cst'), parameters.whole('delta')]
    return (scope) => globals.comparison(scope, operator, constant, delta)
  }

const disjunction: Reader = (parameters) => {
  const [x, y, cost] = [parameters.whole('cstx'), parameters.whole('csty'), parameters.penalty('w')]
  return (scope, amount) => globals.disjunction(scope, x, y, amount(cost))
}

const specialDisjunction: Reader = (parameters) => {
  const [x, y, lastX, lastY] = ['cstx', 'csty', 'xmax', 'ymax'].map((name) => parameters.whole(name))
  const [costX, costY] = [parameters.penalty('wx'), parameters.penalty('wy')]
  return (scope, amount) =>
    globals.specialDisjunction(scope, x, y, lastX, lastY, amount(costX), amount(costY))
}

const knapsack: Reader = (parameters) => {
  const capacity = parameters.whole('capacity')
  const weights = parameters.list('weights', () => parameters.whole('weight'))
  return (scope) => globals.knapsack(scope, capacity, weights)
}

const knapsackOfValues: Reader = (parameters) => {
  const capacity = parameters.whole('capacity')
  const terms = parameters.rows('weightedvalues', () => ({
    ...parameters.literal(),
    weight: parameters.whole('weight'),
  }))
  return (scope) => globals.knapsackOfValues(scope, capacity, terms)
}

const clique: Reader = (parameters) => {
  const atMost = parameters.whole('rhs')
  const values = parameters.list('values', (position) => {
    const variable =
      parameters.scope[position] ?? parameters.tokens.refuse('one list of values for each variable')
    return parameters.list('values', () => parameters.value(variable))
  })
  return (scope) => globals.clique(scope, values, atMost)
}

function refuseDeltaCosts(parameters: Parameters): void {
  parameters.optionalList('deltacosts', () =>
    parameters.tokens.fail('"deltacosts" are not supported', 'unsupported'),
  )
}

const readBounds = (parameters: Parameters) => ({
  atLeast: parameters.whole('min'),
  atMost: parameters.whole('max'),
})

const readCount = (parameters: Parameters) => ({
  value: parameters.whole('value'),
  ...readBounds(parameters),
})

const readCounts = (parameters: Parameters) => parameters.rows('bounds', () => readCount(parameters))

const hardAllDifferent: Reader = (parameters) => {
  const excepted = parameters.optionalList('exceptedvalues', () => parameters.whole('value'))
  refuseDeltaCosts(parameters)
  return (scope) => globals.allDifferentByName(scope, excepted)
}

const hardCardinality: Reader = (parameters) => {
  const bounds = readCounts(parameters)
  refuseDeltaCosts(parameters)
  return (scope) => globals.cardinalityByName(scope, bounds)
}

const allDifferents = Object.entries(globals.ALL_DIFFERENT_METRICS).map(
  ([type, metrics]): [string, Reader] => [
    type,
    (parameters) => {
      const [measure, cost] = [parameters.metric(new Map([...metrics])), parameters.penalty()]
      return (scope, amount) => globals.allDifferent(scope, measure, amount(cost))
    },
  ],
)

const cardinalities = Object.entries(globals.CARDINALITY_METRICS).map(([type, metrics]): [string, Reader] => [
  type,
  (parameters) => {
    parameters.tokens.tag('metric')
    const weighted = parameters.tokens.current === 'wdec'
    const [measure, cost] = [parameters.metric(new Map([...metrics])), parameters.penalty()]
    const weight = (name: string) => (weighted ? parameters.penalty(name) : cost)
    const rows = parameters.rows(
      'bounds',
      () => [readCount(parameters), weight('shortage'), weight('excess')] as const,
    )
    return (scope, amount) => {
      const bounds = rows.map(([count, shortage, excess]) => ({
        ...count,
        shortageCost: amount(shortage),
        excessCost: amount(excess),
      }))
      return globals.cardinality(scope, measure, amount(cost), bounds)
    }
  },
])

const amongs = Object.entries(globals.AMONG_METRICS).map(([type, metrics]): [string, Reader] => [
  type,
  (parameters) => {
    const [measure, cost] = [parameters.metric(new Map([...metrics])), parameters.penalty()]
    const early = type === 'wamong' ? undefined : readBounds(parameters)
    const values = parameters.list('values', () => parameters.whole('value'))
    const bounds = early ?? readBounds(parameters)
    return (scope, amount) => globals.among(scope, measure, amount(cost), values, bounds)
  },
])

/** For the functions that start with a metric and a cost. `readRest` reads what follows those. */
const penalised =
  <Rest>(
    readRest: (parameters: Parameters) => Rest,
    meaningOf: (scope: Variables, penalty: globals.Penalty, rest: Rest) => globals.Meaning,
    metrics: ReadonlyMap<string, globals.Penalty['growth']> = globals.NETWORK_METRICS,
  ): Reader =>
  (parameters) => {
    const [growth, cost, rest] = [parameters.metric(metrics), parameters.penalty(), readRest(parameters)]
    return (scope, amount) => meaningOf(scope, { growth, cost: amount(cost) }, rest)
  }

const readComparator = (parameters: Parameters) => parameters.choice('comparator', globals.COMPARATORS)

const readCondition = (parameters: Parameters) => ({
  comparator: readComparator(parameters),
  to: parameters.whole('to'),
})

const readValues = (parameters: Parameters) => parameters.list('values', () => parameters.index('value'))

const sameByChanges: Reader = (parameters) => {
  const cost = parameters.penalty()
  const lists = ['vars1', 'vars2'].map((name) =>
    parameters.list(name, () => parameters.position(`a variable of "${name}"`)),
  )
  return (scope, amount) => {
    const [first, second] = lists.map((positions) => positions.map((position) => scope[position]))
    return globals.sameByChanges(first, second, amount(cost))
  }
}

const diverse: Reader = (parameters) => {
  const distance = parameters.index('distance')
  const values = parameters.list('values', (position) =>
    parameters.value(parameters.scope[position] ?? parameters.tokens.refuse('one value for each variable')),
  )
  return (scope) => globals.diverse(scope, distance, values)
}

const maximum: Reader = (parameters) => {
  const fallback = parameters.penalty('defaultcost')
  const listed = parameters.rows('tuples', () => ({ ...parameters.literal(), cost: parameters.penalty() }))
  return (scope, amount) => globals.maximum(scope, fallback, listed, amount)
}

/** How the parameters of each `type` of function are read. */
export const GLOBAL_READERS: ReadonlyMap<string, Reader> = new Map([
  ...(['>=', '>', '<=', '<', '='] as const).map((operator): [string, Reader] => [
    operator,
    comparison(operator),
  ]),
  ['disj', disjunction],
  ['sdisj', specialDisjunction],
  ['knapsack', knapsack],
  ['knapsackv', knapsackOfValues],
  ['clique', clique],
  ['alldiff', hardAllDifferent],
  ['gcc', hardCardinality],
  ...allDifferents,
  ...cardinalities,
  ...amongs,
  ['wsum', penalised(readCondition, globals.sum)],
  ['wvarsum', penalised(readComparator, globals.variableSum)],
  ['wvaramong', penalised(readValues, globals.variableAmong, globals.VARIABLE_AMONG_METRICS)],
  ['woverlap', penalised(readCondition, globals.overlap)],
  ['wsame', penalised(() => undefined, globals.same)],
  ['wsamegcc', penalised(readCounts, globals.sameWithCardinality)],
  ['ssame', sameByChanges],
  ['wregular', weightedRegular],
  ...regulars,
  ...globals.DIVERSE_KEYWORDS.map((type): [string, Reader] => [type, diverse]),
  ...globals.MAXIMUM_KEYWORDS.map((type): [string, Reader] => [type, maximum]),
])
