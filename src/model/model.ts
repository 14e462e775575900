import type { Algebra, Goal } from '../algebra/algebra.js'
import type { DomainStore, Propagator } from '../propagator.js'
import type { Expression } from '../expressions/expression.js'

export type DomainValue = string | number | boolean

export interface Variable<
  Name extends string = string,
  Values extends readonly DomainValue[] = readonly DomainValue[],
> {
  readonly name: Name
  readonly values: Values
}

export type Variables = readonly Variable[]

export type NameOf<Vs extends Variables> = Vs[number]['name']
export type ValueOf<Vs extends Variables> = Vs[number]['values'][number]

/** A value for every variable, by name. */
export type Assignment<Vs extends Variables = Variables> = {
  readonly [V in Vs[number] as V['name']]: V['values'][number]
}

interface Scoped<Vs extends Variables> {
  readonly name?: string
  /** May be empty, and may repeat a variable. */
  readonly scope: readonly NameOf<Vs>[]
}

/** An entry for every tuple, the last variable changing fastest. `null` is forbidden. */
export interface TableFactor<E, Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly table: readonly (E | null)[]
}

export interface SparseFactor<E, Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly default: E | null
  readonly tuples: readonly { readonly when: readonly DomainValue[]; readonly value: E | null }[]
}

export interface FunctionFactor<E, Vs extends Variables = Variables> extends Scoped<Vs> {
  value(...values: ValueOf<Vs>[]): E | null
  /**
   * For a scope too wide to tabulate: entries that between them cover every completion of a partial tuple,
   * whose open variables are undefined. Without it, nothing is pruned until the scope is assigned.
   */
  bound?(...values: (ValueOf<Vs> | undefined)[]): readonly E[]
  /** For a scope too wide to tabulate: every entry that `value` and `bound` can return. */
  readonly range?: readonly E[]
}

/** A function of a named type, such as `soft-all-different`. Its other keys are the type's parameters. */
export interface TypedFactor<Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly type: string
  readonly [parameter: string]: unknown
}

/** How a typed factor prices a tuple and bounds a partial one. */
export type Pricing<E> = Pick<FunctionFactor<E>, 'value' | 'bound' | 'range'>

export interface FactorContext<E = unknown> {
  /** The values of each variable of the scope. */
  readonly domains: readonly (readonly DomainValue[])[]
  /** The algebra's `covers`, on entries. */
  covers(this: void, a: E, b: E): boolean
  /** Where the factor is, for errors. */
  readonly place: string
}

/** What gives typed factors their meaning: a plugin supplies it to files, and a model to itself. */
export interface FactorType<E = unknown> {
  readonly type: string
  /** One line, for listings. */
  readonly description?: string
  /** Checks the parameters, which are plain JSON, and throws if they are wrong. */
  create(parameters: Readonly<Record<string, unknown>>, context: FactorContext<E>): Pricing<E>
}

/** A part whose scope follows from what it says. If one is given, it must hold all those variables. */
interface Unscoped<Vs extends Variables> {
  readonly name?: string
  readonly scope?: readonly NameOf<Vs>[]
}

export interface ExpressionFactor<Vs extends Variables = Variables> extends Unscoped<Vs> {
  readonly type: 'expression'
  /** The entry; or an expression by objective or part, the others being neutral. */
  readonly cost: Expression | { readonly [key: string]: Expression }
}

/** A function of the values of a few expressions. No file can hold it, unless it has few tuples. */
export interface CompositeFactor<E, Vs extends Variables = Variables> extends Unscoped<Vs> {
  readonly of: readonly Expression[]
  entry(...amounts: number[]): E | null
  /** For each expression: `min` if a smaller amount never gives a worse entry, and `max` if a larger one never does. */
  readonly goals?: readonly (Goal | undefined)[]
}

export type Factor<E, Vs extends Variables = Variables> =
  | TableFactor<E, Vs>
  | SparseFactor<E, Vs>
  | FunctionFactor<E, Vs>
  | TypedFactor<Vs>
  | ExpressionFactor<Vs>
  | CompositeFactor<E, Vs>

export interface TupleConstraint<Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly type: 'forbid' | 'allow'
  readonly tuples: readonly (readonly DomainValue[])[]
}

export interface Limits {
  readonly atLeast?: number
  readonly atMost?: number
}

export interface CapacityConstraint<Vs extends Variables = Variables> extends Scoped<Vs>, Limits {
  readonly type: 'capacity'
  /** A row for each variable of the scope, with an entry for each of its values. */
  readonly usage: readonly (readonly number[])[]
}

export interface CardinalityConstraint<Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly type: 'cardinality'
  readonly counts: readonly ({ readonly value: DomainValue } & Limits)[]
}

export interface AllDifferentConstraint<Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly type: 'all-different'
}

/** Limits a weighted sum of numeric variables. */
export interface LinearConstraint<Vs extends Variables = Variables> extends Scoped<Vs>, Limits {
  readonly type: 'linear'
  readonly coefficients: readonly number[]
}

/** The values of the scope, in order, must lead from `start` to an accepting state. */
export interface AutomatonConstraint<Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly type: 'automaton'
  readonly start: DomainValue
  /** Each is a state, a value and the next state. A value with no transition is forbidden. */
  readonly transitions: readonly (readonly DomainValue[])[]
  /** All states, if absent. */
  readonly accepting?: readonly DomainValue[]
}

/** The variables are the start times of tasks, of which no two may run at once. */
export interface NoOverlapConstraint<Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly type: 'no-overlap'
  readonly durations: readonly number[]
}

/** It runs from `start` until just before `start + duration`. */
export interface ScheduledTask {
  readonly start: Expression
  readonly duration: Expression
  /** A condition. By default the task is present. */
  readonly present?: Expression
}

/** No two present tasks may run at once. */
export interface TasksConstraint<Vs extends Variables = Variables> extends Unscoped<Vs> {
  readonly type: 'no-overlap'
  readonly tasks: readonly ScheduledTask[]
  readonly durations?: undefined
}

export interface DemandingTask extends ScheduledTask {
  readonly demand: Expression
}

/** At no time may the running tasks demand more than `atMost`. */
export interface CumulativeConstraint<Vs extends Variables = Variables> extends Unscoped<Vs> {
  readonly type: 'cumulative'
  readonly tasks: readonly DemandingTask[]
  readonly atMost: Expression
}

/** Each variable is the stop after its own, by its place in the scope. They make one round, without those that follow themselves. */
export interface CircuitConstraint<Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly type: 'circuit'
}

export interface HoldsConstraint<Vs extends Variables = Variables> extends Unscoped<Vs> {
  readonly type: 'holds'
  readonly condition: Expression
}

/** The second constraint must hold wherever the first does. */
export interface IfThenConstraint<Vs extends Variables = Variables> extends Unscoped<Vs> {
  readonly type: 'if-then'
  readonly if: Constraint<Vs>
  readonly then: Constraint<Vs>
}

/** What `hardRule` makes of a condition that is too wide to tabulate. No file can hold it. */
export interface RuleConstraint<Vs extends Variables = Variables> extends Scoped<Vs> {
  readonly type: 'rule'
  readonly holds: (values: readonly DomainValue[]) => boolean
}

export type Constraint<Vs extends Variables = Variables> =
  | TupleConstraint<Vs>
  | CapacityConstraint<Vs>
  | CardinalityConstraint<Vs>
  | AllDifferentConstraint<Vs>
  | LinearConstraint<Vs>
  | AutomatonConstraint<Vs>
  | NoOverlapConstraint<Vs>
  | TasksConstraint<Vs>
  | CumulativeConstraint<Vs>
  | CircuitConstraint<Vs>
  | HoldsConstraint<Vs>
  | IfThenConstraint<Vs>
  | RuleConstraint<Vs>

/** What a constraint of a plugin's type means. */
export interface ConstraintMeaning {
  holds(...values: DomainValue[]): boolean
  /** For search. Without it, the constraint is checked when one of its variables is left. */
  propagator?(store: DomainStore, scope: readonly number[]): Propagator
}

/** What gives constraints of a further type their meaning: a plugin supplies it to files, and a model to itself. */
export interface ConstraintType {
  readonly type: string
  /** One line, for listings. */
  readonly description?: string
  /** Checks the parameters, which are plain JSON, and throws if they are wrong. */
  create(
    parameters: Readonly<Record<string, unknown>>,
    context: Omit<FactorContext, 'covers'>,
  ): ConstraintMeaning
}

/** Variables that a search may do well to decide first. No answer depends on it. */
export interface Hint {
  readonly scope: readonly string[]
  /** Which of them comes next; by default the `first` that is open. */
  readonly pick?: 'first' | 'fewest-values' | 'least-value' | 'greatest-value'
  /** The end of its domain to try first; by default the `least`. */
  readonly value?: 'least' | 'greatest'
}

export interface ModelDefinition<A, Vs extends Variables = Variables, E = A> {
  readonly name?: string
  readonly algebra: Algebra<A, E>
  readonly variables: Vs
  readonly factors: readonly Factor<NoInfer<E>, NoInfer<Vs>>[]
  readonly constraints?: readonly Constraint<NoInfer<Vs>>[]
  /** Variables that results do not show. Solutions count as one if they differ only in those of them that no factor reads. */
  readonly hidden?: readonly string[]
  readonly hints?: readonly Hint[]
  /** The types that its typed factors name, beyond the built-in ones. */
  readonly factorTypes?: readonly FactorType[]
  /** The types that its constraints name, beyond the built-in ones. */
  readonly constraintTypes?: readonly ConstraintType[]
}

export interface Model<A, Vs extends Variables = Variables, E = A> extends ModelDefinition<A, Vs, E> {
  readonly constraints: readonly Constraint<Vs>[]
}
