import type { Constraint, CumulativeConstraint, ExpressionFactor, Factor } from './model.js'
import { type Expression, namesIn } from '../expressions/expression.js'
import { isRecord } from '../decoding.js'

function expressionsOf(part: Constraint | Factor<unknown>): readonly Expression[] {
  if ('condition' in part) return [part.condition as Expression]
  if ('of' in part) return part.of as readonly Expression[]
  if ('tasks' in part) {
    const { tasks, atMost = 1 } = part as CumulativeConstraint
    return [
      ...tasks.flatMap(({ start, duration, demand = 1, present = 1 }) => [start, duration, demand, present]),
      atMost,
    ]
  }
  const { cost } = part as ExpressionFactor
  return isRecord(cost) ? (Object.values(cost) as Expression[]) : [cost as Expression]
}

/** The names of the variables of a checked constraint or factor: its `scope`, or else those that it uses. */
export function scopeOf<E>(part: Constraint | Factor<E>): readonly string[] {
  if (part.scope) return part.scope
  if ('if' in part)
    return [...new Set([part.if, part.then].flatMap((nested) => scopeOf(nested as Constraint)))]
  return namesIn(expressionsOf(part))
}
