// Each function gives the plain data that a file would hold. The types exist only for the compiler.

import type {
  CircuitConstraint,
  CompositeFactor,
  CumulativeConstraint,
  DomainValue,
  ExpressionFactor,
  HoldsConstraint,
  TasksConstraint,
  Variable,
} from '../../src/model/model.js'
import {
  type Expression,
  type Operation,
  type Operator,
  OPERATORS,
} from '../../src/expressions/expression.js'
import type { RangeDefinition } from '../../src/model/range.js'
import { checkKeys, checkList, refuse } from '../../src/model/scope.js'
import { isRecord } from '../../src/decoding.js'
import { show } from '../../src/show.js'

declare const KIND: unique symbol

/** An expression that is a number. */
export type NumberExpression = readonly [Operator, ...unknown[]] & { readonly [KIND]: 'number' | 'condition' }
/** An expression that is true or false, and in arithmetic 1 or 0. */
export type ConditionExpression = readonly [Operator, ...unknown[]] & { readonly [KIND]: 'condition' }

type VariableOf<Value extends DomainValue> = { readonly name: string; readonly values: readonly Value[] }

/** What arithmetic takes: a number, a variable of numbers or booleans, or an expression. */
export type Amount = number | boolean | VariableOf<number | boolean> | RangeDefinition | NumberExpression
/** What logic takes: a boolean, a variable of booleans or of 0 and 1, or a comparison. */
export type Condition = boolean | VariableOf<boolean | 0 | 1> | ConditionExpression

/** Operands one by one, or in lists. */
type Operands<T> = readonly (T | readonly T[])[]

const isOperation = (given: unknown): given is Operation =>
  Array.isArray(given) && typeof given[0] === 'string'

function operand(given: unknown, place: string): Expression {
  if (typeof given === 'boolean') return Number(given)
  if (Number.isFinite(given) || (isOperation(given) && OPERATORS.includes(given[0])))
    return given as Expression
  if (isRecord(given) && typeof given.name === 'string') return given.name
  const hint = typeof given === 'string' ? '; give the variable itself, and test a value with is' : ''
  return refuse(place, `expected a finite number, a variable or an expression, got ${show(given)}${hint}`)
}

const made = <R>(operator: Operator, operands: readonly unknown[]) =>
  [operator, ...Array.from(operands, (each) => operand(each, operator))] as R

/** A sum that is built a term at a time stays one level deep. */
function joined<R>(operator: Operator, operands: Operands<unknown>, ofNone?: number): R {
  const listed = operands.flatMap((each) => (Array.isArray(each) && !isOperation(each) ? each : [each]))
  const flat = listed.flatMap((each) => {
    const own = operand(each, operator)
    return isOperation(own) && own[0] === operator ? own.slice(1) : [own]
  })
  if (flat.length === 0 && ofNone === undefined) refuse(operator, 'expected one or more operands')
  return [operator, ...(flat.length > 0 ? flat : [ofNone])] as R
}

/** The sum; of none, 0. */
export const add = (...amounts: Operands<Amount>): NumberExpression => joined('add', amounts, 0)
/** The product; of none, 1. */
export const mul = (...amounts: Operands<Amount>): NumberExpression => joined('mul', amounts, 1)
export const min = (...amounts: Operands<Amount>): NumberExpression => joined('min', amounts)
export const max = (...amounts: Operands<Amount>): NumberExpression => joined('max', amounts)
export const sub = (a: Amount, b: Amount): NumberExpression => made('sub', [a, b])
/** Of whole numbers, rounded toward zero. A divisor of zero forbids. */
export const div = (a: Amount, b: Amount): NumberExpression => made('div', [a, b])
/** What `div` leaves, with the sign of `a`. */
export const mod = (a: Amount, b: Amount): NumberExpression => made('mod', [a, b])
export const neg = (a: Amount): NumberExpression => made('neg', [a])
export const abs = (a: Amount): NumberExpression => made('abs', [a])

export const eq = (a: Amount, b: Amount): ConditionExpression => made('eq', [a, b])
export const ne = (a: Amount, b: Amount): ConditionExpression => made('ne', [a, b])
export const lt = (a: Amount, b: Amount): ConditionExpression => made('lt', [a, b])
export const le = (a: Amount, b: Amount): ConditionExpression => made('le', [a, b])
export const gt = (a: Amount, b: Amount): ConditionExpression => made('gt', [a, b])
export const ge = (a: Amount, b: Amount): ConditionExpression => made('ge', [a, b])

/** Of none, true. */
export const and = (...conditions: Operands<Condition>): ConditionExpression => joined('and', conditions, 1)
/** Of none, false. */
export const or = (...conditions: Operands<Condition>): ConditionExpression => joined('or', conditions, 0)
export const not = (condition: Condition): ConditionExpression => made('not', [condition])
/** The second holds wherever the first does. */
export const imp = (a: Condition, b: Condition): ConditionExpression => made('imp', [a, b])

/** The operator `if`: one of two numbers. */
export const ifElse = (condition: Condition, a: Amount, b: Amount): NumberExpression =>
  made('if', [condition, a, b])

type ValueIn<V> = V extends VariableOf<infer Value> ? Value : number

/** The variable takes one of these values. */
export const is = <V extends Variable | RangeDefinition>(
  variable: V,
  ...values: readonly ValueIn<V>[]
): ConditionExpression => [...made<Operation>('is', [variable]), ...values] as never

/** The place of its value in its domain, from 0. */
export const position = (variable: Variable | RangeDefinition): NumberExpression =>
  made('position', [variable])

/** The item at an index, from 0. An index outside the list forbids. */
export function element(index: Amount, items: readonly Amount[]): NumberExpression {
  checkList(items, 'element')
  return [
    ...made<Operation>('element', [index]),
    Array.from(items, (item) => operand(item, 'element')),
  ] as never
}

export interface Naming {
  /** What errors and explanations call it. */
  readonly name?: string
}

function named(options: Naming, place: string, keys: readonly string[] = []): Naming {
  checkKeys(options, ['name', ...keys], place)
  return options.name === undefined ? {} : { name: options.name }
}

/** Such a part has no scope, and fits any model with its variables. */
type Unscoped<Part> = Omit<Part, 'scope'>

/** The constraint that a condition is true. */
export const holds = (condition: Condition, options: Naming = {}): Unscoped<HoldsConstraint> => ({
  type: 'holds',
  ...named(options, 'holds'),
  condition: operand(condition, 'holds'),
})

/** It runs from `start` until just before `start + duration`. Other keys are yours, and are left out. */
export interface Task {
  readonly start: Amount
  readonly duration: Amount
  readonly present?: Condition
}

function tasksIn<T extends Task>(tasks: readonly T[], keys: readonly (keyof T & string)[], place: string) {
  checkList(tasks, place)
  return Array.from(tasks, (task, at) => {
    const given = [...keys, ...(task && 'present' in task ? (['present'] as const) : [])]
    return Object.fromEntries(
      given.map((key) => [key, operand(task?.[key], `${place}[${at}].${key}`)]),
    ) as never
  })
}

/** The constraint that no two present tasks run at once. */
export const noOverlap = (tasks: readonly Task[], options: Naming = {}): Unscoped<TasksConstraint> => ({
  type: 'no-overlap',
  ...named(options, 'noOverlap'),
  tasks: tasksIn(tasks, ['start', 'duration'], 'noOverlap'),
})

/** The constraint that the running tasks never demand more than `atMost` between them. */
export const cumulative = (
  tasks: readonly (Task & { readonly demand: Amount })[],
  atMost: Amount,
  options: Naming = {},
): Unscoped<CumulativeConstraint> => ({
  type: 'cumulative',
  ...named(options, 'cumulative'),
  tasks: tasksIn(tasks, ['start', 'duration', 'demand'], 'cumulative'),
  atMost: operand(atMost, 'cumulative.atMost'),
})

/** The constraint that the stops make one round. `next[i]` is the stop after stop i, or i itself to leave that out. */
export function circuit<const Name extends string>(
  next: readonly ((VariableOf<number> | RangeDefinition) & { readonly name: Name })[],
  options: Naming = {},
): CircuitConstraint<readonly Variable<Name>[]> {
  checkList(next, 'circuit')
  const scope = Array.from(next, (stop, at) =>
    typeof stop?.name === 'string'
      ? stop.name
      : refuse(`circuit[${at}]`, `expected a variable, got ${show(stop)}`),
  )
  return { type: 'circuit', ...named(options, 'circuit'), scope }
}

/** A factor whose entry is an amount, or has an amount for some objectives or parts. */
export function cost(
  amounts: Amount | { readonly [key: string]: Amount },
  options: Naming = {},
): Unscoped<ExpressionFactor> {
  const isByKey = isRecord(amounts) && typeof amounts.name !== 'string'
  const written = isByKey
    ? Object.fromEntries(
        Object.entries(amounts).map(([key, amount]) => [key, operand(amount, `cost.${key}`)]),
      )
    : operand(amounts, 'cost')
  return { type: 'expression', ...named(options, 'cost'), cost: written }
}

/** A factor whose entry is your own function of a few amounts. `null` forbids. */
export function factor<const Amounts extends readonly Amount[], const E>(
  amounts: Amounts,
  entry: (...amounts: { -readonly [K in keyof Amounts]: number }) => E | null,
  options: Naming & Pick<CompositeFactor<E>, 'goals'> = {},
): Unscoped<CompositeFactor<E>> {
  checkList(amounts, 'factor')
  const { goals } = options
  return {
    ...named(options, 'factor', ['goals']),
    of: Array.from(amounts, (amount) => operand(amount, 'factor')),
    entry: entry as CompositeFactor<E>['entry'],
    ...(goals && { goals }),
  }
}
