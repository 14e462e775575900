import type {
  CompositeFactor,
  ExpressionFactor,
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

/** Names are intersected, as either may be a pattern such as `day ${number}`, or just `string`. */
type ValueNamed<V extends Variable, Name> = V extends unknown
  ? [Name & V['name']] extends [never]
    ? never
    : V['values'][number]
  : never

/** The value of each variable of a scope, or any of the model's values if its length is unknown. */
type ArgumentsOf<Vs extends Variables, Scope, Open = never> = Scope extends readonly NameOf<Vs>[]
  ? number extends Scope['length']
    ? (ValueOf<Vs> | Open)[]
    : { -readonly [K in keyof Scope]: ValueNamed<Vs[number], Scope[K]> | Open }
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
  | ExpressionFactor
  | CompositeFactor<E>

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

type WithValues<D> = D extends Variable ? D : D extends RangeDefinition ? RangeVariable<D['name']> : never

/** A model with ranges written out in full. */
export interface RangedDefinition<
  A,
  Ds extends readonly (Variable | RangeDefinition)[],
  E,
  Scopes extends readonly unknown[],
> extends Omit<InferredDefinition<A, NoInfer<Declared<Ds>>, E, Scopes>, 'variables'> {
  readonly variables: Ds
}
