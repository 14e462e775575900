import type { Constraint, Factor } from '../../src/model/model.js'
import { isTyped } from '../../src/model/typed.js'
import { scopeOf } from '../../src/model/scope-of.js'

/** A constraint, a factor, or a limit of the algebra. */
export interface ModelPart {
  readonly kind: 'constraint' | 'factor' | 'limit'
  /** Its own name, or else its place, type and scope: `constraints[2] (forbid on x, y)`. */
  readonly name: string
  /** Where it is in the model, such as `factors[0]` or `algebra.objectives[1].limit`. */
  readonly place: string
  /** Its position among the constraints, or among the factors. A limit has none. */
  readonly index?: number
  /** Empty for a limit. */
  readonly scope: readonly string[]
}

const MOST_NAMES = 6

export function namesInWords(names: readonly string[]): string {
  if (names.length === 0) return 'no variable'
  if (names.length <= MOST_NAMES) return names.join(', ')
  return `${names.slice(0, MOST_NAMES - 1).join(', ')} and ${names.length - MOST_NAMES + 1} more`
}

function partOf<E>(
  kind: ModelPart['kind'],
  type: string,
  part: Constraint | Factor<E>,
  index: number,
): ModelPart {
  const [{ name }, scope] = [part, scopeOf(part)]
  const place = `${kind}s[${index}]`
  return { kind, name: name || `${place} (${type} on ${namesInWords(scope)})`, place, index, scope }
}

export const constraintPart = (constraint: Constraint, index: number): ModelPart =>
  partOf('constraint', constraint.type, constraint, index)

export function factorPart<E>(factor: Factor<E>, index: number): ModelPart {
  const type = isTyped(factor) ? factor.type : 'value' in factor || 'of' in factor ? 'function' : 'table'
  return partOf('factor', type, factor, index)
}
