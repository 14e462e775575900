import type {
  Constraint,
  StatedConstraint,
  DomainValue,
  FunctionFactor,
  ModelDefinition,
  NameOf,
  SparseFactor,
  TableFactor,
  TypedFactor,
  ValueOf,
  Variable,
  Variables,
} from './model.js'
import type { RangeDefinition, RangeVariable } from './range.js'

/** What `variable` makes. A factor's argument for it has exactly the type of its values. */
export interface ExactVariable<Name extends string, Values extends readonly DomainValue[]> {
  readonly name: Name
  readonly values: Values
  /** A mark for the compiler, never present. */
  readonly '~exact'?: never
}

/**
 * Names are intersected, as either may be a pattern such as `day ${number}`, or just `string`. An unmarked
 * variable keeps the type `AnyValue`, since programs written for that may not compile with a narrower one.
 */
type ValueNamed<V extends Variable, Name, AnyValue> = V extends unknown
  ? [Name & V['name']] extends [never]
    ? never
    : '~exact' extends keyof V
      ? V['values'][number]
      : AnyValue
  : never

/** The value of each variable of a scope, or any of the model's values if its length is unknown. */
type ArgumentsOf<Vs extends Variables, Scope, Open = never> = Scope extends readonly NameOf<Vs>[]
  ? number extends Scope['length']
    ? (ValueOf<Vs> | Open)[]
    : { -readonly [K in keyof Scope]: ValueNamed<Vs[number], Scope[K], ValueOf<Vs>> | Open }
  : (ValueOf<Vs> | Open)[]

type Literal = '' | 0 | boolean | readonly [Literal, ...Literal[]] | { readonly [key: string]: Literal }

/**
 * `never`, once `E` is known. A function's body is typed before that, and this has the compiler keep the
 * tuples and literals that it returns.
 */
type KeepLiterals<E> = [E] extends [never] ? Literal : never

interface InferredFunctionFactor<E, Vs extends Variables, Scope> extends Pick<
  FunctionFactor<E, Vs>,
  'name' | 'range'
> {
  readonly scope: Scope & readonly NameOf<Vs>[]
  value(...values: ArgumentsOf<Vs, Scope>): E | null | KeepLiterals<E>
  bound?(...values: ArgumentsOf<Vs, Scope, undefined>): readonly (E | KeepLiterals<E>)[]
}

type InferredFactor<E, Vs extends Variables, Scope> =
  | InferredFunctionFactor<E, Vs, Scope>
  | ((TableFactor<E> | SparseFactor<E> | TypedFactor) & { readonly scope: readonly NameOf<Vs>[] })

/** A model whose function factors take their argument types from their scopes. */
export interface InferredDefinition<
  A,
  Vs extends Variables,
  E,
  Scopes extends readonly unknown[],
> extends Omit<ModelDefinition<A, Vs, E>, 'factors'> {
  readonly factors: { readonly [K in keyof Scopes]: InferredFactor<NoInfer<E>, NoInfer<Vs>, Scopes[K]> }
}

/** The variables of a model that was given these, of which some may be ranges. */
export type Declared<Ds extends readonly (Variable | RangeDefinition)[]> = {
  readonly [K in keyof Ds]: WithValues<Ds[K]>
}

export type WithValues<D> = D extends Variable
  ? D
  : D extends RangeDefinition
    ? RangeVariable<D['name']>
    : never

/** A model with ranges or stated constraints written out in full. */
export interface StatedDefinition<
  A,
  Ds extends readonly (Variable | RangeDefinition)[],
  E,
  Scopes extends readonly unknown[],
> extends Omit<InferredDefinition<A, NoInfer<Declared<Ds>>, E, Scopes>, 'variables' | 'constraints'> {
  readonly variables: Ds
  readonly constraints?: readonly (
    Constraint<NoInfer<Declared<Ds>>> | StatedConstraint<NoInfer<Declared<Ds>>>
  )[]
}
