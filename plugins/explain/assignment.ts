import { isRecord } from '../../src/decoding.js'
import { PrefsolveError } from '../../src/errors.js'
import { indexedAssignment } from '../../src/model/indexed.js'
import type { Assignment } from '../../src/model/model.js'
import type { Domains } from '../../src/model/scope.js'
import { show, suggestion } from '../../src/show.js'
import { namesInWords } from './parts.js'
import { isRange } from '../../src/model/range.js'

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

/** The value indices of an assignment, which must give every variable one of its values. */
export function checkedAssignment(domains: Domains, assignment: unknown): Int32Array {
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
  const missing = domains.variables.filter((_, x) => indices[x] < 0).map(({ name }) => show(name))
  if (missing.length > 0) refuse(`no value is given for ${namesInWords(missing)}`)
  return indices
}
