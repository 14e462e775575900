export const ARITHMETIC = ['add', 'mul', 'min', 'max', 'sub', 'div', 'mod', 'neg', 'abs'] as const
export const COMPARISONS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge'] as const
export const CONNECTIVES = ['and', 'or', 'not', 'imp'] as const
export const OPERATORS = [
  ...ARITHMETIC,
  ...COMPARISONS,
  ...CONNECTIVES,
  'if',
  'is',
  'position',
  'element',
] as const

export type Operator = (typeof OPERATORS)[number]

/** A number, a variable's name, or an array with its operator first: `['le', ['add', 'x', 3], 'y']`. */
export type Expression = number | string | readonly [Operator, ...unknown[]]

/** An operation that has been checked. The operands of `is` and the last of `element` are no expressions. */
export type Operation = readonly [Operator, ...Expression[]]

export const itemsOf = (element: Operation): readonly Expression[] => element[2] as readonly Expression[]

/** The operands that are expressions. */
export function operandsOf(operation: Operation): readonly Expression[] {
  const [operator, first] = operation
  if (operator === 'element') return [first, ...itemsOf(operation)]
  return operator === 'is' ? [first] : (operation.slice(1) as Expression[])
}

/** Some checked expressions and all that is in them, each once. */
function nodesOf(expressions: Iterable<Expression>): Expression[] {
  const seen = new Set<Expression>()
  function visit(expression: Expression): void {
    if (seen.size < seen.add(expression).size && typeof expression === 'object')
      operandsOf(expression as Operation).forEach(visit)
  }
  for (const expression of expressions) visit(expression)
  return [...seen]
}

/** The names and the numbers. */
export const leavesIn = (expressions: Iterable<Expression>): (string | number)[] =>
  nodesOf(expressions).filter((each) => typeof each !== 'object')

export const namesIn = (expressions: Iterable<Expression>): string[] =>
  leavesIn(expressions).filter((leaf) => typeof leaf === 'string')

/** Whether it has an operator that some operands give no value. */
export const isPartial = (expression: Expression): boolean =>
  nodesOf([expression]).some(
    (node) => typeof node === 'object' && ['div', 'mod', 'element'].includes(node[0]),
  )
