import { isRecord } from '../../src/decoding.js'
import { PrefsolveError } from '../../src/errors.js'
import { indexedAssignment, type IndexedModel } from '../../src/model/indexed.js'
import type { Assignment, Constraint } from '../../src/model/model.js'
import type { Domains } from '../../src/model/scope.js'
import { show, suggestion } from '../../src/show.js'
import { namesInWords } from './parts.js'
import { isRange } from '../../src/model/range.js'
import { isDefinition } from '../../src/model/derived.js'
import { holds, type IndexedConstraint, totalOf } from '../../src/model/rules.js'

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

/** Gives a definition's variable its value. If it allows none, that is the nearest total, or any value. */
function fillDependent(definition: IndexedConstraint, indices: Int32Array): void {
  const { scope, radices } = definition
  const own = scope[scope.length - 1]
  let [nearest, leastGap] = [0, Infinity]
  for (let value = 0; value < radices[scope.length - 1] && leastGap > 0; value++) {
    indices[own] = value
    const gap =
      definition.kind === 'sums'
        ? Math.abs(totalOf(definition.sums[0], scope, indices))
        : Number(!holds(definition, indices))
    if (gap < leastGap) [nearest, leastGap] = [value, gap]
  }
  indices[own] = nearest
}

/** Gives the variables that depend on others the values that are left out. One may depend on another. */
function fillDependents(definitions: readonly IndexedConstraint[], indices: Int32Array): void {
  const isReady = ({ scope }: IndexedConstraint) =>
    scope.findIndex((x) => indices[x] < 0) === scope.length - 1
  for (let ready; (ready = definitions.find(isReady));) fillDependent(ready, indices)
}

/** The value indices of an assignment, which must give one of its values to every variable that depends on no other. */
export function checkedAssignment<A>(
  { domains, constraints }: IndexedModel<A>,
  written: readonly Constraint[],
  assignment: unknown,
): Int32Array {
  if (!isRecord(assignment)) {
    refuse(`expected an object with a value for each variable, got ${show(assignment)}`)
  }
  if (isRecord(assignment.assignment)) refuse('this is a whole solution; pass its `assignment`')
  for (const [name, value] of Object.entries(assignment as Assignment)) {
    const x = domains.variableIndex(name) ?? refuse(domains.unknownVariable(name))
    if (domains.valueIndex(x, value) < 0)
      refuse(domains.unknownValue(x, value) + valueHint(domains, x, value))
  }
  const indices = indexedAssignment(domains, assignment as Assignment)
  fillDependents(
    constraints.filter((_, at) => isDefinition(written[at])),
    indices,
  )
  const missing = domains.variables.filter((_, x) => indices[x] < 0).map(({ name }) => show(name))
  if (missing.length > 0) refuse(`no value is given for ${namesInWords(missing)}`)
  return indices
}
