// Some constraints are stated as people think of them, and are lowered to the engines' few kinds before a solve.
import type { IndexedConstraint, Rule } from '../rules.js'
import type { Constraint } from '../model.js'
import type { Scope } from '../scope.js'
import type { Lowerable } from './target.js'

export interface StatedType {
  /** Besides `type`, `name` and `scope`. */
  readonly keys: readonly string[]
  index(
    constraint: never,
    scope: Scope,
    place: string,
    indexNested: (constraint: Constraint, place: string) => IndexedConstraint,
  ): Rule
}

export const statedRule = (
  { written }: Scope,
  holds: (assignment: ArrayLike<number>) => boolean,
  lowerable?: Lowerable,
): Rule => ({ kind: 'typed', written, holds, lowerable })
