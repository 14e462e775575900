// FlatZinc's standard predicates on integers and Booleans, as conditions. One that gives a variable its value is
// written as `eq` with that variable first, which presolve takes for its definition.

import { COMPARISONS, type Expression, type Operator } from '../../../src/expressions/expression.js'
import { Arguments, domainOf, expressionOf } from './arguments.js'
import type { IntSet } from './int-set.js'
import { powerOf } from './power.js'
import { annotated, type Item, type Term, Unknown } from './syntax.js'

type Meaning = readonly [arity: number, of: (args: Arguments) => Expression]

const over = (operator: Operator, operands: readonly Expression[], neutral: number): Expression =>
  operands.length > 1 ? [operator, ...operands] : (operands[0] ?? neutral)

const not = (condition: Expression): Expression => ['not', condition]

const weighted = (coefficients: readonly number[], terms: readonly Term[]): Expression[] =>
  terms.map((term, at) =>
    coefficients[at] === 1 ? expressionOf(term) : ['mul', coefficients[at], expressionOf(term)],
  )

function linearSum(args: Arguments): Expression {
  const terms = args.terms(1)
  return over('add', weighted(args.numbers(0, terms.length), terms), 0)
}

export const membership = (x: Expression, { runs }: IntSet): Expression =>
  over(
    'or',
    runs.map(({ low, high }): Expression => {
      const limits: Expression[] = [
        ['ge', x, low],
        ['le', x, high],
      ]
      return low === high
        ? ['eq', low, x]
        : over(
            'and',
            limits.filter((_, side) => Number.isFinite(side ? high : low)),
            1,
          )
    }),
    0,
  )

/** With `_reif` or `_imp` each takes a Boolean more, which is equivalent to it or implies it. */
const RELATIONS = new Map<string, Meaning>([
  ...COMPARISONS.flatMap((operator): [string, Meaning][] => [
    [`int_${operator}`, [2, (args) => [operator, args.int(0), args.int(1)]]],
    [`bool_${operator}`, [2, (args) => [operator, args.bool(0), args.bool(1)]]],
    [`int_lin_${operator}`, [3, (args) => [operator, linearSum(args), args.int(2)]]],
    [`bool_lin_${operator}`, [3, (args) => [operator, linearSum(args), args.int(2)]]],
  ]),
  ['set_in', [2, (args) => membership(args.int(0), args.set(1))]],
  ['bool_not', [2, (args) => ['eq', args.bool(1), not(args.bool(0))]]],
  ['bool_xor', [2, (args) => ['ne', args.bool(0), args.bool(1)]]],
  ['bool_and', [2, (args) => ['and', args.bool(0), args.bool(1)]]],
  ['bool_or', [2, (args) => ['or', args.bool(0), args.bool(1)]]],
  ['bool_clause', [2, (args) => over('or', [...args.bools(0), ...args.bools(1).map(not)], 0)]],
  ['array_bool_and', [1, (args) => over('and', args.bools(0), 1)]],
  ['array_bool_or', [1, (args) => over('or', args.bools(0), 0)]],
  ['array_bool_xor', [1, (args) => parityOf(args.bools(0))]],
])

/** These are reified by a further argument alone. */
const CONNECTIVES = /^(array_)?bool_(and|or|xor)$/

/** As a balanced tree, so that no expression is deep. */
function parityOf(conditions: readonly Expression[]): Expression {
  const half = conditions.length >> 1
  return half === 0
    ? (conditions[0] ?? 0)
    : ['ne', parityOf(conditions.slice(0, half)), parityOf(conditions.slice(half))]
}

/** Only the items that the index can reach, so that a shared array costs each call no more than those. */
function element(args: Arguments): Expression {
  const { low, high } = domainOf(args.term(0))
  const first = Math.max(1, low)
  const items = args.someTerms(1, first - 1, Math.max(0, high)).map(expressionOf)
  return items.length > 0 ? ['eq', args.int(2), ['element', ['sub', args.int(0), first], items]] : 0
}

const extreme = (operator: Operator): Meaning => [
  2,
  (args) => (args.terms(1).length > 0 ? ['eq', args.int(0), [operator, ...args.ints(1)]] : 0),
]

const BINARY = {
  plus: 'add',
  minus: 'sub',
  times: 'mul',
  div: 'div',
  mod: 'mod',
  min: 'min',
  max: 'max',
} as const

const FUNCTIONS = new Map<string, Meaning>([
  ...Object.entries(BINARY).map(([name, operator]): [string, Meaning] => [
    `int_${name}`,
    [3, (args) => ['eq', args.int(2), [operator, args.int(0), args.int(1)]]],
  ]),
  ['int_abs', [2, (args) => ['eq', args.int(1), ['abs', args.int(0)]]]],
  ['int_negate', [2, (args) => ['eq', args.int(1), ['neg', args.int(0)]]]],
  ['int_pow', [3, powerOf]],
  ['int_pow_fixed', [3, powerOf]],
  ['bool2int', [2, (args) => ['eq', args.int(1), args.bool(0)]]],
  ['array_int_maximum', extreme('max')],
  ['array_int_minimum', extreme('min')],
  ...['int', 'bool', 'var_int', 'var_bool'].map((kind): [string, Meaning] => [
    `array_${kind}_element`,
    [3, element],
  ]),
])

/** An equation with one variable alone on its left, if it is meant to give that its value. */
function asDefinition(item: Item, args: Arguments, objective: Term | undefined): Expression | undefined {
  const terms = args.terms(1)
  const coefficients = args.numbers(0, terms.length)
  const [named] = annotated(item.annotations, 'defines_var')?.args ?? [objective]
  const at = named instanceof Unknown ? terms.indexOf(named) : -1
  const sign = coefficients[at]
  if (Math.abs(sign) !== 1) return undefined
  const others = weighted(
    coefficients.toSpliced(at, 1).map((own) => -sign * own),
    terms.toSpliced(at, 1),
  )
  return ['eq', expressionOf(terms[at]), ['add', ...weighted([sign], [args.term(2)]), ...others]]
}

/** Undefined if it is no standard predicate. */
export function conditionOf(item: Item, objective: Term | undefined): Expression | undefined {
  const { name, line } = item
  const args = new Arguments(item, line)
  const suffix = ['_reif', '_imp'].find((own) => name.endsWith(own))
  const base = suffix ? name.slice(0, -suffix.length) : name
  const [arity, of] = RELATIONS.get(base) ?? FUNCTIONS.get(name) ?? []
  if (!of || !arity) return undefined
  if (!suffix && !(item.args.length > arity && CONNECTIVES.test(name))) {
    args.expectCount(arity)
    return (name === 'int_lin_eq' && asDefinition(item, args, objective)) || of(args)
  }
  const truth = args.expectCount(arity + 1).bool(arity)
  if (truth === 1) return of(args)
  return [suffix === '_imp' ? 'imp' : 'eq', truth, of(args)]
}
