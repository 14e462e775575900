// Helpers for the constraints that stay whole.
import { PrefsolveError } from '../../src/errors.js'
import type {
  AutomatonConstraint,
  Constraint,
  DomainValue,
  IfThenConstraint,
  Limits,
  LinearConstraint,
  NoOverlapConstraint,
  ValueOf,
  Variable,
  Variables,
} from '../../src/model/model.js'
import { checkKeys, refuse } from '../../src/model/scope.js'
import { checked, TRUTH, VALUE_OR_NULL } from './calls.js'
import { MOST_TUPLES } from './tuples.js'
import { type Definition, type Over, readDefinition, valuesOf } from './variables.js'
import { withOrigin } from '../../src/model/origin.js'
import { scopeOf } from '../../src/model/scope-of.js'

export interface LinearDefinition<Scope extends Variables = Variables> extends Definition<Scope>, Limits {
  /** One for each variable of the scope. */
  readonly coefficients: readonly number[]
}

/** Limits on a weighted sum of numeric variables, however many values they have. */
export const linear = <const Scope extends Variables>(
  definition: LinearDefinition<Scope>,
): Over<LinearConstraint, Scope> => ({
  type: 'linear',
  ...definition,
  ...readDefinition('linear', definition, ['coefficients', 'atLeast', 'atMost']).head,
})

export interface NoOverlapDefinition<Scope extends Variables = Variables> extends Definition<Scope> {
  /** One for each variable of the scope. A task of no duration overlaps nothing. */
  readonly durations: readonly number[]
}

/** The variables are the start times of tasks, of which no two may run at once. */
export const noOverlap = <const Scope extends Variables>(
  definition: NoOverlapDefinition<Scope>,
): Over<NoOverlapConstraint, Scope> => ({
  type: 'no-overlap',
  ...definition,
  ...readDefinition('noOverlap', definition, ['durations']).head,
})

export interface IfThenDefinition<If extends string = string, Then extends string = string> {
  readonly name?: string
  readonly if: Constraint<readonly Variable<If>[]>
  readonly then: Constraint<readonly Variable<Then>[]>
}

/** One constraint must hold wherever another does. */
export function ifThen<If extends string, Then extends string>(
  definition: IfThenDefinition<If, Then>,
): IfThenConstraint<readonly Variable<If | Then>[]> & { readonly scope: readonly (If | Then)[] } {
  checkKeys(definition, ['name', 'if', 'then'], 'ifThen')
  const names = (['if', 'then'] as const).flatMap((key): readonly (If | Then)[] => {
    const nested = definition[key]
    const isWhole =
      typeof nested?.type === 'string' && ['scope', 'condition', 'tasks', 'if'].some((own) => own in nested)
    if (isWhole) return scopeOf(nested) as readonly (If | Then)[]
    return refuse(`ifThen.${key}`, 'expected a constraint, such as hardRule or capacity makes')
  })
  return { type: 'if-then', ...definition, scope: [...new Set(names)] }
}

export interface AutomatonDefinition<
  Scope extends Variables,
  State extends DomainValue,
> extends Definition<Scope> {
  readonly start: State
  /** The state after a value, or `null` if the value may not come next. */
  readonly next: (state: State, value: ValueOf<NoInfer<Scope>>) => NoInfer<State> | null
  /** Whether the sequence may end in a state. By default it may end in any. */
  readonly accepts?: (state: State) => boolean
}

/** A literal start stands for any state of its type. */
type Widened<State> = State extends string ? string : State extends number ? number : boolean

/** The values of the scope, in order, must be a sequence that an automaton allows. */
export function automaton<const Scope extends Variables, State extends DomainValue>(
  definition: { readonly start: State } & AutomatonDefinition<Scope, Widened<NoInfer<State>>>,
): Over<AutomatonConstraint, Scope> {
  const { place, head } = readDefinition('automaton', definition, ['start', 'next', 'accepts'])
  const { scope, start, next, accepts } = definition as unknown as AutomatonDefinition<Variables, DomainValue>
  const stateAfter = checked(next, 2, VALUE_OR_NULL, `${place}.next`)
  const isAccepted = accepts === undefined ? undefined : checked(accepts, 1, TRUTH, `${place}.accepts`)
  const moves = new Map<DomainValue, Map<DomainValue, DomainValue | null>>()
  let [states, tried] = [new Set([start]), 0]
  for (const values of scope.map(valuesOf)) {
    const reached = new Set<DomainValue>()
    for (const state of states) {
      const out = moves.get(state) ?? new Map<DomainValue, DomainValue | null>()
      moves.set(state, out)
      for (const value of values) {
        if (!out.has(value)) {
          if (++tried > MOST_TUPLES)
            throw new PrefsolveError('unsupported', `it has more than ${MOST_TUPLES} transitions`, { place })
          out.set(value, stateAfter([state, value]))
        }
        const to = out.get(value) ?? null
        if (to !== null) reached.add(to)
      }
    }
    states = reached
  }
  const transitions = [...moves].flatMap(([from, out]) =>
    [...out].flatMap(([value, to]) => (to === null ? [] : [[from, value, to]])),
  )
  const accepting = isAccepted && [...states].filter((state) => isAccepted([state]))
  return withOrigin(
    { type: 'automaton', ...head, start, transitions, ...(accepting && { accepting }) },
    scope,
  )
}
