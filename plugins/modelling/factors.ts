import type { VectorAlgebra } from '../../algebras/numeric/vectors.js'
import { type Algebra, checkAlgebraShape } from '../../src/algebra/algebra.js'
import type { FunctionFactor, NameOf, TypedFactor, Variables } from '../../src/model/model.js'
import { checkPenalty, neutralEntry } from './entries.js'
import { conditionOf, type RuleDefinition } from './rules.js'
import { type Definition, type Over, readDefinition, type ValuesOf } from './variables.js'
import type { RecordAlgebra } from '../../algebras/combinators/struct.js'
import { checkFunction } from './calls.js'
import { amountsByName } from '../../src/model/costs/by-name.js'

/** Ways to write the factors of one algebra, whose entries are `E` and whose objectives are named `Name`. */
export interface FactorHelpers<E, Name extends string = string> {
  /** An entry from amounts by objective, the others being neutral. */
  readonly cost: (amounts: { readonly [N in Name]?: number }) => E
  /** A function factor whose arguments are typed by its variables. `null` forbids. */
  readonly factor: <const Scope extends Variables>(
    definition: Definition<Scope> & { readonly value: (...values: ValuesOf<Scope>) => E | null },
  ) => Over<FunctionFactor<E>, Scope>
  /** A factor that costs `penalty` when its condition is broken, and otherwise nothing. */
  readonly softRule: <const Scope extends Variables>(
    definition: RuleDefinition<Scope> & { readonly penalty: E },
  ) => Over<FunctionFactor<E>, Scope>
  /** A weighted sum of numeric variables as a cost. Each coefficient is the entry for one unit of its variable. */
  readonly linearCost: <const Scope extends Variables>(
    definition: Definition<Scope> & { readonly coefficients: readonly E[] },
  ) => TypedFactor & { readonly scope: readonly NameOf<Scope>[] }
}

/** `cost`, `factor`, `softRule` and `linearCost` for an algebra. They make ordinary entries and factors. */
export function factorsFor<A, E = A, Name extends string = string>(
  algebra: Algebra<A, E> | (VectorAlgebra<Name> & Algebra<A, E>) | RecordAlgebra<A, E, Name>,
): FactorHelpers<E, Name> {
  checkAlgebraShape(algebra as Algebra<A, E>)
  return {
    cost: (amounts) => amountsByName<A, E>(algebra, amounts) as E,
    factor(definition) {
      const { place, head } = readDefinition('factor', definition, ['value'])
      checkFunction(definition.value, head.scope.length, `${place}.value`)
      return { ...head, value: definition.value as FunctionFactor<E>['value'] }
    },
    linearCost: (definition) => ({
      type: 'linear',
      ...readDefinition('linearCost', definition, ['coefficients']).head,
      coefficients: definition.coefficients,
    }),
    softRule(definition) {
      const { place, head } = readDefinition('softRule', definition, ['holds', 'penalty'])
      const holds = conditionOf(definition, place)
      const { penalty } = definition
      checkPenalty<A, E>(algebra, penalty, `${place}.penalty`)
      const nothing = neutralEntry<A, E>(algebra, penalty, place)
      return { ...head, value: (...values) => (holds(values) ? nothing : penalty), range: [nothing, penalty] }
    },
  }
}
