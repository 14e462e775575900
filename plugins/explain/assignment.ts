import { isRecord } from '../../src/decoding.js'
import { PrefsolveError } from '../../src/errors.js'
import { indexedAssignment, type IndexedModel } from '../../src/model/indexed.js'
import type { Assignment, Constraint } from '../../src/model/model.js'
import type { Domains } from '../../src/model/scope.js'
import { show, suggestion } from '../../src/show.js'
import { namesInWords } from './parts.js'
import { isRange, valueAt } from '../../src/model/range.js'
import { isDefinition } from '../../src/model/derived.js'
import { holds, type IndexedConstraint } from '../../src/model/rules.js'
import type { Indices } from '../../src/model/tuples.js'
import { evaluate } from '../../src/expressions/evaluate.js'
import { leastPassing } from '../../src/numbers/bisection.js'
import { nearest } from '../../src/numbers/rational.js'
import type { Operation } from '../../src/expressions/expression.js'

function refuse(detail: string): never {
  throw new PrefsolveError('invalid-input', detail, { place: 'assignment' })
}

function valueHint(domains: Domains, variable: number, given: unknown): string {
  const own = domains.variables[variable]
  if (isRange(own)) return ''
  const { values } = own
  const lookalike = values.find((value) => String(value) === String(given))
  if (lookalike !== undefined) return `; did you mean ${show(lookalike)}?`
  const words = values.filter((value) => typeof value === 'string')
  return suggestion(String(given), words)
}

/** The position of the value that a definition gives its variable. If it allows none, that is the nearest total, or any. */
function dependentValue(
  written: Constraint,
  definition: IndexedConstraint,
  domains: Domains,
  indices: Indices,
): number {
  const x = definition.scope.at(-1)!
  const variable = domains.variables[x]
  if (written.type !== 'holds')
    return Math.max(
      0,
      variable.values.findIndex((_, at) => holds(definition, indices.with(x, at))),
    )
  const total = nearest(evaluate([(written.condition as Operation)[1]], domains, indices)![0])
  const last = domains.sizes[x] - 1
  const above = leastPassing(0, last - 1, (at) => Number(valueAt(variable, at)) >= total)
  const gapAt = (at: number) => Math.abs(Number(valueAt(variable, at)) - total)
  return above > 0 && gapAt(above - 1) <= gapAt(above) ? above - 1 : above
}

/** Gives the variables that depend on others the values that are left out. One may depend on another. */
function fillDependents<A>(
  { domains, constraints }: IndexedModel<A>,
  written: readonly Constraint[],
  indices: Indices,
): void {
  const isReady = ({ scope }: IndexedConstraint, at: number) =>
    isDefinition(written[at]) && scope.findIndex((x) => indices[x] < 0) === scope.length - 1
  for (let at; (at = constraints.findIndex(isReady)) >= 0;)
    indices[constraints[at].scope.at(-1)!] = dependentValue(written[at], constraints[at], domains, indices)
}

/** The value indices of an assignment, which may leave variables open. */
export function checkedValues(domains: Domains, assignment: unknown): Indices {
  if (!isRecord(assignment)) {
    refuse(`expected an object with a value for each variable, got ${show(assignment)}`)
  }
  if (isRecord(assignment.assignment)) refuse('this is a whole solution; pass its `assignment`')
  for (const [name, value] of Object.entries(assignment as Assignment)) {
    const x = domains.variableIndex(name) ?? refuse(domains.unknownVariable(name))
    if (domains.valueIndex(x, value) < 0)
      refuse(domains.unknownValue(x, value) + valueHint(domains, x, value))
  }
  return indexedAssignment(domains, assignment as Assignment)
}

/** The value indices of an assignment and of what depends on it, and the names of the shown variables that it leaves open. */
export function filledAssignment<A>(
  model: IndexedModel<A>,
  written: readonly Constraint[],
  assignment: unknown,
) {
  const { domains } = model
  const indices = checkedValues(domains, assignment)
  fillDependents(model, written, indices)
  const missing = domains.variables.filter((_, x) => indices[x] < 0 && !domains.hidden?.has(x))
  return { indices, missing: missing.map(({ name }) => name) }
}

/** The same for one that must leave none open. */
export function checkedAssignment<A>(
  model: IndexedModel<A>,
  written: readonly Constraint[],
  assignment: unknown,
): Indices {
  const { indices, missing } = filledAssignment(model, written, assignment)
  if (missing.length > 0)
    refuse(
      `no value is given for ${namesInWords(missing.map((name) => show(name)))}; whyNot takes only some values`,
    )
  return indices
}
