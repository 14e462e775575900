// The constraints that prefsolve's MiniZinc library keeps whole.

import type { Expression } from '../../../src/expressions/expression.js'
import type { Constraint } from '../../../src/model/model.js'
import { type Arguments, domainOf, expressionOf } from './arguments.js'
import { membership } from './built-ins.js'
import { IntSet } from './int-set.js'
import { type Term, Unknown } from './syntax.js'
import { domainValue, type ModelVariables } from './variables.js'

type Global = readonly [arity: number, of: (args: Arguments, variables: ModelVariables) => Constraint[]]

const holds = (condition: Expression): Constraint => ({ type: 'holds', condition })

const allDifferent = (
  terms: readonly Term[],
  { line }: Arguments,
  variables: ModelVariables,
): Constraint => ({
  type: 'all-different',
  scope: terms.map((term) => variables.integer(term, line).name),
})

/** @param isStrict Whether a task of no length must stay out of the others too. */
function disjunctive(args: Arguments, isStrict: boolean): Constraint[] {
  const starts = args.ints(0)
  const lengths = args.terms(1, starts.length)
  const tasks = starts.map((start, at) => ({ start, duration: expressionOf(lengths[at]) }))
  const precedes = (a: number, b: number): Expression => [
    'le',
    ['add', starts[a], tasks[a].duration],
    starts[b],
  ]
  const brief = [...tasks.keys()].filter((at) => domainOf(lengths[at]).low <= 0)
  const apart = (a: number) =>
    [...tasks.keys()].flatMap((b) => (a === b ? [] : holds(['or', precedes(a, b), precedes(b, a)])))
  return [
    { type: 'no-overlap', tasks },
    ...brief.flatMap((a) => [holds(['ge', tasks[a].duration, 0]), ...(isStrict ? apart(a) : [])]),
  ]
}

function cumulative(args: Arguments): Constraint[] {
  const starts = args.ints(0)
  const [durations, demands] = [1, 2].map((at) => args.ints(at, starts.length))
  const tasks = starts.map((start, at) => ({ start, duration: durations[at], demand: demands[at] }))
  return tasks.length > 0 ? [{ type: 'cumulative', tasks, atMost: args.int(3) }] : []
}

/** @param visitsAll If not, a stop that follows itself is left out. */
function circuit(args: Arguments, variables: ModelVariables, visitsAll: boolean): Constraint[] {
  const [successors, first] = [args.ints(0), args.number(1)]
  const stops = IntSet.between(0, successors.length - 1)
  const scope = successors.map((next) => variables.standIn(['sub', next, first], stops, args.line).name)
  const moves = visitsAll ? scope.map((next, at) => holds(['ne', next, at])) : []
  return scope.length > 0 ? [{ type: 'circuit', scope }, ...moves] : []
}

function inverse(args: Arguments, variables: ModelVariables): Constraint[] {
  const [f, g] = [0, 2].map((at) => ({ terms: args.terms(at), first: args.number(at + 1) }))
  if (f.terms.length !== g.terms.length) return [holds(0)]
  const sideOf = ({ terms }: typeof f, { first }: typeof f) => [
    allDifferent(terms, args, variables),
    ...terms.map((term) =>
      holds(membership(expressionOf(term), IntSet.between(first, first + terms.length - 1))),
    ),
  ]
  const channels = f.terms.flatMap((from, i) =>
    g.terms.flatMap((to, j) => {
      if (!domainOf(from).has(g.first + j) && !domainOf(to).has(f.first + i)) return []
      return holds(['eq', ['eq', expressionOf(from), g.first + j], ['eq', expressionOf(to), f.first + i]])
    }),
  )
  return [...sideOf(f, g), ...sideOf(g, f), ...channels]
}

function table(args: Arguments): Constraint[] {
  const [terms, cells] = [args.terms(0), args.numbers(1)]
  if (terms.length === 0) return []
  if (cells.length % terms.length !== 0)
    args.fail(`expected rows of ${terms.length} items, got ${cells.length} items in all`)
  const domains = terms.map(domainOf)
  const columns = terms.flatMap((term, at) => (term instanceof Unknown ? { term, at } : []))
  const tuples = []
  for (let row = 0; row < cells.length; row += terms.length)
    if (domains.every((domain, at) => domain.has(cells[row + at])))
      tuples.push(columns.map(({ term, at }) => domainValue(term, cells[row + at])))
  return [{ type: 'allow', scope: columns.map(({ term }) => term.name), tuples }]
}

/** States and symbols count from 1, and the state 0 fails. */
function regular(args: Arguments, variables: ModelVariables): Constraint[] {
  const word = args.terms(0).map((term) => variables.integer(term, args.line))
  const [states, symbols] = [args.number(1), args.number(2)]
  if (states < 1 || symbols < 1) args.fail('expected a state and a symbol at least')
  const moves = args.numbers(3, states * symbols)
  const isUsed = Array.from({ length: symbols }, (_, at) => word.some(({ domain }) => domain.has(at + 1)))
  const transitions = moves.flatMap((next, at) =>
    next > 0 && isUsed[at % symbols] ? [[Math.floor(at / symbols) + 1, (at % symbols) + 1, next]] : [],
  )
  const accepting = args.set(5).intersection(IntSet.between(1, states)).values()
  return [
    { type: 'automaton', scope: word.map(({ name }) => name), start: args.number(4), transitions, accepting },
  ]
}

export const GLOBALS: ReadonlyMap<string, Global> = new Map<string, Global>([
  ['fzn_all_different_int', [1, (args, variables) => [allDifferent(args.terms(0), args, variables)]]],
  ['fzn_disjunctive', [2, (args) => disjunctive(args, false)]],
  ['fzn_disjunctive_strict', [2, (args) => disjunctive(args, true)]],
  ['fzn_cumulative', [4, cumulative]],
  ['flat_circuit', [2, (args, variables) => circuit(args, variables, true)]],
  ['flat_subcircuit', [2, (args, variables) => circuit(args, variables, false)]],
  ['flat_inverse', [4, inverse]],
  ['flat_table', [2, table]],
  ['flat_regular', [6, regular]],
])
