import { PrefsolveError } from '../../../src/errors.js'
import type { Variables } from '../../../src/model/model.js'
import * as globals from '../globals/index.js'
import type { Meaning } from '../globals/index.js'
import { quote, type Scanner } from '../scanner.js'
import { Parameters } from './parameters.js'
import type { Top } from './top.js'

type Reader = (read: Parameters) => Meaning

function knapsack(read: Parameters): Meaning {
  const capacity = read.whole('a capacity')
  return globals.knapsack(
    read.scope,
    capacity,
    read.scope.map(() => read.whole('a weight')),
  )
}

function atMostOne(read: Parameters): Meaning {
  const literals = read.list('variables', () => read.literal())
  return globals.clique(
    literals.map(({ position }) => read.scope[position]),
    literals.map(({ value }) => [value]),
  )
}

const penalty = (read: Parameters, metrics = globals.NETWORK_METRICS): globals.Penalty => ({
  growth: read.metric(metrics),
  cost: read.cost(),
})

const comparator = (read: Parameters) => read.choice('comparator', globals.COMPARATORS)

const condition = (read: Parameters) => ({
  comparator: comparator(read),
  to: read.whole('a right-hand side'),
})

function automaton(read: Parameters, weight: () => number): globals.Automaton {
  const count = read.whole('the number of states', 1)
  const state = () => read.scanner.integer('a state', 0, count - 1)
  const starts = read.list('initial states', () => [state(), weight()] as const)
  const ends = read.list('final states', () => [state(), weight()] as const)
  const transitions = read.list(
    'transitions',
    () => [state(), read.whole('a value', 0), state(), weight()] as const,
  )
  return { starts, transitions, ends }
}

/** Costs are whole already, and infinite at the top. */
const asRead: globals.Amount = (cost) => cost

function diverse(read: Parameters): Meaning {
  const distance = read.whole('a distance', 0)
  const values = read.scope.map((x) => read.valueOf(x))
  return globals.diverse(read.scope, distance, values)
}

function maximum(read: Parameters): Meaning {
  const fallback = read.cost()
  const listed = read.list('tuples', () => ({ ...read.literal(), cost: read.cost() }))
  return globals.maximum(read.scope, fallback, listed, asRead)
}

const DEDICATED: Readonly<Record<string, Reader>> = {
  disj: (read) =>
    globals.disjunction(read.scope, read.whole('a constant'), read.whole('a constant'), read.cost()),
  sdisj(read) {
    const [cstX, cstY] = [read.whole('a constant'), read.whole('a constant')]
    const [lastX, lastY] = [read.whole('a last value'), read.whole('a last value')]
    return globals.specialDisjunction(read.scope, cstX, cstY, lastX, lastY, read.cost(), read.cost())
  },
  knapsack,
  knapsackc: (read) => globals.together([knapsack(read), ...read.list('groups', () => atMostOne(read))]),
  knapsackp(read) {
    const capacity = read.whole('a capacity')
    const terms = read.scope.flatMap((_, position) =>
      read.list('values', () => ({
        position,
        value: read.whole('a value', 0),
        weight: read.whole('a weight'),
      })),
    )
    return globals.knapsackOfValues(read.scope, capacity, terms)
  },
  knapsackv(read) {
    const capacity = read.whole('a capacity')
    const terms = read.list('triplets', () => ({ ...read.literal(), weight: read.whole('a weight') }))
    return globals.knapsackOfValues(read.scope, capacity, terms)
  },
  clique(read) {
    read.scanner.integer('the right-hand side of a clique', 1, 1)
    return globals.clique(
      read.scope,
      read.scope.map((x) => read.list('values', () => read.valueOf(x))),
    )
  },
  alldiff(read) {
    const excepted = read.scanner.atLineEnd() ? [] : read.values()
    read.skipEmptyLists('alldiff')
    return globals.allDifferentByName(read.scope, excepted)
  },
  gcc(read) {
    const bounds = read.valueBounds()
    read.skipEmptyLists('gcc')
    return globals.cardinalityByName(read.scope, bounds)
  },
  wsum: (read) => globals.sum(read.scope, penalty(read), condition(read)),
  wvarsum: (read) => globals.variableSum(read.scope, penalty(read), comparator(read)),
  wvaramong: (read) =>
    globals.variableAmong(read.scope, penalty(read, globals.VARIABLE_AMONG_METRICS), read.values()),
  woverlap: (read) => globals.overlap(read.scope, penalty(read), condition(read)),
  wsame: (read) => globals.same(read.scope, penalty(read)),
  wsamegcc: (read) => globals.sameWithCardinality(read.scope, penalty(read), read.valueBounds()),
  ssame(read) {
    const cost = read.cost()
    const lengths = ['first', 'second'].map((list) => read.scanner.count(`the length of the ${list} list`))
    const [first, second] = lengths.map((length) => Array.from({ length }, () => read.scope[read.position()]))
    return globals.sameByChanges(first, second, cost)
  },
  wregular(read) {
    const weighted = automaton(read, () => read.cost())
    return globals.weightedRegular(read.scope, weighted, asRead)
  },
}

const own = <T>(record: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined

type MetricsOf<T> = ReadonlyMap<string, T[keyof T] extends ReadonlyMap<string, infer M> ? M : never>

const metricsOf = <T extends object>(table: T, keyword: string) =>
  own(table as Record<string, MetricsOf<T>>, keyword)

function readMeaning(keyword: string, read: Parameters): Meaning {
  const { scope, scanner } = read
  if (globals.isComparison(keyword)) {
    return globals.comparison(scope, keyword, read.whole('a constant'), scanner.integer('a tolerance', 0))
  }
  const allDifferent = metricsOf(globals.ALL_DIFFERENT_METRICS, keyword)
  if (allDifferent) return globals.allDifferent(scope, read.metric(allDifferent), read.cost())
  const cardinality = metricsOf(globals.CARDINALITY_METRICS, keyword)
  if (cardinality) {
    const measure = read.metric(cardinality)
    const weighted = scanner.lastWord === 'wdec'
    return globals.cardinality(scope, measure, read.cost(), read.valueBounds(weighted))
  }
  const among = metricsOf(globals.AMONG_METRICS, keyword)
  if (among) {
    const growth = read.metric(among)
    const cost = read.cost()
    if (keyword === 'wamong') return globals.among(scope, growth, cost, read.values(), read.bounds())
    const bounds = read.bounds()
    return globals.among(scope, growth, cost, read.values(), bounds)
  }
  const regular = metricsOf(globals.REGULAR_METRICS, keyword)
  if (regular) {
    const [distance, cost, unweighted] = [read.metric(regular), read.cost(), automaton(read, () => 0)]
    return globals.regular(scope, distance, cost, unweighted)
  }
  if (globals.DIVERSE_KEYWORDS.includes(keyword)) return diverse(read)
  if (globals.MAXIMUM_KEYWORDS.includes(keyword)) return maximum(read)
  const dedicated = own(DEDICATED, keyword)
  return (
    dedicated?.(read) ?? scanner.fail(`the cost function ${quote(keyword)} is not supported`, 'unsupported')
  )
}

/** Reads a function given by keyword, from the keyword on. */
export function readKeywordFunction(
  scanner: Scanner,
  top: Top,
  scope: readonly number[],
  variables: Variables,
): Meaning {
  const keyword = scanner.word('the keyword of a cost function')
  if (!Number.isNaN(Number(keyword))) scanner.refuseLastWord('a keyword after the default cost -1')
  const { place } = scanner
  try {
    return readMeaning(keyword, new Parameters(scanner, top, scope, variables))
  } catch (thrown) {
    if (!(thrown instanceof PrefsolveError) || thrown.place) throw thrown
    throw new PrefsolveError(thrown.code, `in ${quote(keyword)}, ${thrown.detail}`, { place })
  }
}
