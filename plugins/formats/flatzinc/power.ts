import type { Expression } from '../../../src/expressions/expression.js'
import { leastPassing } from '../../../src/numbers/bisection.js'
import { type Arguments, domainOf } from './arguments.js'

/** A higher power of any base but -1, 0 and 1 is past every whole number that a model can hold. */
const HIGHEST = 53

/** z = x ^ y, by cases of y. Under a negative y, z is 1 div x ^ -y. */
export function powerOf(args: Arguments): Expression {
  const [x, y, z] = [args.int(0), args.int(1), args.int(2)]
  const [bases, exponents, results] = [0, 1, 2].map((at) => domainOf(args.term(at)))
  const [largest, most] = [bases, results].map(({ low, high }) => Math.max(0, -low, high))
  if (most === Infinity && largest > 1 && exponents.high > HIGHEST)
    args.fail(`give the result bounds, or keep the exponent at ${HIGHEST} or less`, 'unsupported')
  const within = (limit: number): Expression => ['le', ['abs', x], limit]
  /** The base is clamped, so that no case but the one that holds can overflow. */
  function raised(exponent: number): Expression {
    if (exponent < 2) return ['eq', z, exponent === 0 ? 1 : x]
    const isPast = (base: number) => BigInt(base) ** BigInt(exponent) > most
    const root = most === Infinity ? largest : leastPassing(0, most, isPast) - 1
    const base: Expression = root >= largest ? x : ['max', 0 - root, ['min', root, x]]
    const equation: Expression = ['eq', z, ['mul', ...new Array<Expression>(exponent).fill(base)]]
    return root >= largest ? equation : ['and', within(root), equation]
  }
  const last = Math.min(HIGHEST, Math.ceil(Math.log2(most + 2)))
  if (typeof y === 'number' && y >= 0 && y <= last) return raised(y)
  const ofUnit: Expression = ['if', ['eq', ['mod', y, 2], 0], ['abs', x], x]
  const cases = Array.from({ length: last + 1 }, (_, exponent) => exponent).filter((own) =>
    exponents.has(own),
  )
  return [
    'and',
    ['imp', ['lt', y, 0], ['and', ['ne', x, 0], ['eq', z, ['if', within(1), ofUnit, 0]]]],
    ['imp', ['gt', y, last], ['and', within(1), ['eq', z, ofUnit]]],
    ...cases.map((exponent) => ['imp', ['eq', y, exponent], raised(exponent)]),
  ]
}
