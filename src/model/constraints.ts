import { decimalPlaces, MAX_SCALED_DECIMAL, powerOfTen } from '../numbers/decimal.js'
import { intended, sharedDenominator } from '../numbers/fraction.js'
import { decimalUnit, fractionUnit, type Unit, unitsMeant } from '../numbers/unit.js'
import { show, suggestion } from '../show.js'
import type {
  CapacityConstraint,
  CardinalityConstraint,
  Constraint,
  ConstraintType,
  DomainValue,
  Limits,
  TupleConstraint,
} from './model.js'
import { checkOrigin } from './origin.js'
import { creating, typesIn } from './own-types.js'
import { checkKeys, checkLimits, checkList, type Domains, refuse, Scope } from './scope.js'
import { tupleKey, type TupleKey } from './tuples.js'
import type { IndexedConstraint, Rule } from './rules.js'
import { magnitudeOf, type Sum } from './usage.js'
import { DEEPEST } from '../expressions/check.js'
import type { Normaliser } from '../expressions/normaliser.js'
import { THRESHOLDS } from '../run/thresholds.js'
import { WHOLE_TYPES } from './constraint-types/index.js'
import { exactSumRule } from './constraint-types/linear.js'
import { inOneUnit } from '../expressions/combination.js'
import { isRange } from './range.js'
import { meant } from '../numbers/rational.js'

/** Up to here a fraction's double, times the denominator, still rounds to the numerator. */
const MOST_FRACTION_UNITS = 2 ** 48

const KEYS: Readonly<Record<string, readonly string[]>> = {
  forbid: ['type', 'name', 'scope', 'tuples'],
  allow: ['type', 'name', 'scope', 'tuples'],
  capacity: ['type', 'name', 'scope', 'usage', 'atLeast', 'atMost'],
  cardinality: ['type', 'name', 'scope', 'counts'],
  'all-different': ['type', 'name', 'scope'],
}

/** An all-different becomes a sum for each value, with a row of marks for each variable. Over ranges, it has up to this many. */
const MOST_MARKS = 2 ** 21

/** Rules of so few tuples tend to recur, each over other variables. */
const FEW_TUPLES = 4

/** Each tuple once. */
export function tuplesRule(
  listed: Iterable<readonly number[]>,
  radices: readonly number[],
  allow: boolean,
): Rule {
  const tuples: (readonly number[])[] = []
  const positions = new Map<TupleKey, number>()
  for (const tuple of listed) {
    const key = tupleKey(tuple, radices)
    if (!positions.has(key)) positions.set(key, tuples.push(tuple) - 1)
  }
  return { kind: 'tuples', allow, tuples, positions }
}

function indexTuples({ type, tuples: written }: TupleConstraint, scope: Scope, place: string): Rule {
  checkList(written, `${place}.tuples`)
  const tuples = written
    .map((values, i) => scope.indices(values, () => `${place}.tuples[${i}]`))
    .filter((tuple) => tuple !== undefined)
  const rule = () => tuplesRule(tuples, scope.radices, type === 'allow')
  if (tuples.length > FEW_TUPLES) return rule()
  return { ...scope.domains.shared(JSON.stringify([type, scope.radices, tuples]), rule) }
}

function sumOf(usage: Sum['usage'], limits: Limits, unit: Unit, place: string): Sum {
  const [atLeast, atMost] = checkLimits(limits, place)
  return { usage, atLeast: -unitsMeant(-atLeast, unit), atMost: unitsMeant(atMost, unit) }
}

/** A sum over a written scope, with the rows of a repeated variable added up. */
function overDistinct(sum: Sum, scope: Scope): Sum {
  if (!scope.repeats) return sum
  const usage = scope.radices.map((size) => new Array<number>(size).fill(0))
  sum.usage.forEach((row, i) => row.forEach((used, value) => (usage[scope.slots[i]][value] += used)))
  return { ...sum, usage }
}

/** The unit in which every total of some usage is a whole number that a double holds, if there is one. */
export function unitOfUsage(usage: Sum['usage']): Unit | undefined {
  const magnitude = magnitudeOf(usage)
  let places = 0
  for (const row of usage) for (const used of row) places = Math.max(places, decimalPlaces(used))
  // Engines shift each row to start at zero, which can double its magnitude.
  if (places === 0) return 2 * magnitude <= Number.MAX_SAFE_INTEGER ? decimalUnit(0) : undefined
  if (places < Infinity && magnitude * powerOfTen(places) <= MAX_SCALED_DECIMAL) return decimalUnit(places)
  const denominator = sharedDenominator(usage.flat())
  return magnitude * denominator <= MOST_FRACTION_UNITS ? fractionUnit(denominator) : undefined
}

function indexCapacity(constraint: CapacityConstraint, scope: Scope, place: string): Rule {
  const { usage } = constraint
  checkList(usage, `${place}.usage`)
  if (usage.length !== scope.written.length) {
    refuse(
      `${place}.usage`,
      `expected ${scope.written.length} rows, one for each variable, got ${usage.length}`,
    )
  }
  usage.forEach((row, i) => {
    const size = scope.radices[scope.slots[i]]
    if (!Array.isArray(row) || row.length !== size || !row.every(Number.isFinite)) {
      refuse(`${place}.usage[${i}]`, `expected ${size} finite numbers, one for each value, got ${show(row)}`)
    }
  })
  const meant = usage.map((row) => row.map(intended))
  const unit = unitOfUsage(meant)
  if (!unit) return exactSumRule(constraint, scope, place)
  const counted = meant.map((row) => row.map(unit.count))
  return { kind: 'sums', sums: [overDistinct(sumOf(counted, constraint, unit, place), scope)] }
}

/** Whether the values of some variable are too many to give each a place in a row. */
const hasWideRange = ({ distinct, domains }: Scope): boolean =>
  distinct.some((x) => isRange(domains.variables[x]) && domains.sizes[x] > THRESHOLDS.listedRange)

function indexCardinality({ counts }: CardinalityConstraint, scope: Scope, place: string): Rule {
  checkList(counts, `${place}.counts`)
  const { domains, written } = scope
  const limited = counts.map((count, i) => {
    const countPlace = `${place}.counts[${i}]`
    checkKeys(count, ['value', 'atLeast', 'atMost'], countPlace)
    const positions = written.map((x) => domains.valueIndex(x, count.value))
    const isLacked = (_: unknown, x: number) => domains.valueIndex(x, count.value) < 0
    if (positions.every((position) => position < 0) && domains.variables.every(isLacked))
      refuse(`${countPlace}.value`, `no variable has the value ${show(count.value)}`)
    return { positions, ...sumOf([], count, decimalUnit(0), countPlace) }
  })
  if (!hasWideRange(scope)) {
    const sums = limited.map(({ positions, ...limits }) => {
      const rowOf = (x: number, i: number) =>
        domains.variables[x].values.map((_, at) => Number(at === positions[i]))
      return overDistinct({ ...limits, usage: written.map(rowOf) }, scope)
    })
    return { kind: 'sums', sums }
  }
  const holds = (assignment: ArrayLike<number>) =>
    limited.every(({ positions, atLeast, atMost }) => {
      const count = written.filter((x, i) => assignment[x] === positions[i]).length
      return atLeast <= count && count <= atMost
    })
  function formula(normaliser: Normaliser) {
    const { formulas } = normaliser
    const limitOf = ({ positions, atLeast, atMost }: (typeof limited)[number]) =>
      formulas.within(
        formulas.total(written.map((x, i) => normaliser.takes(x, positions[i]))),
        atLeast,
        atMost,
      )
    return formulas.all(limited.map(limitOf))
  }
  return { kind: 'typed', written, holds, formula }
}

/** Numbers are their own codes, in a unit that they share, and other values lie in between. */
function wideAllDifferent(scope: Scope): Rule {
  const { written, domains } = scope
  function formula(normaliser: Normaliser) {
    const others = new Map<DomainValue, number>()
    const codeOf = (value: DomainValue) => others.get(value) ?? others.set(value, others.size + 1).size
    const numbers = written.map((x) => {
      const variable = domains.variables[x]
      if (isRange(variable)) return normaliser.value(x)
      const amounts = variable.values.map((value) => (typeof value === 'number' ? meant(value) : 0))
      return normaliser.lookup(normaliser.position(x), amounts)
    })
    const { formulas } = normaliser
    const codes = written.map((x) => {
      const variable = domains.variables[x]
      if (isRange(variable)) return formulas.constant(0)
      const own = variable.values.map((value) => (typeof value === 'number' ? 0 : codeOf(value)))
      return formulas.lookup(normaliser.position(x), own)
    })
    const { counts } = inOneUnit(numbers, formulas, true)
    return formulas.allDifferent(
      counts.map((count, i) => formulas.sum([count, codes[i]], [others.size + 1, 1])),
    )
  }
  const holds = (assignment: ArrayLike<number>) => new Set(scope.valuesIn(assignment)).size === written.length
  return { kind: 'typed', written, holds, formula }
}

function indexAllDifferent(scope: Scope): Rule {
  // A variable cannot differ from itself.
  if (scope.repeats) return { kind: 'tuples', allow: true, tuples: [], positions: new Map() }
  const cells = scope.radices.reduce((count, size) => count + size * size, 0)
  const isLarge = cells > MOST_MARKS && scope.distinct.every((x) => isRange(scope.domains.variables[x]))
  if (isLarge || hasWideRange(scope)) return wideAllDifferent(scope)
  const known = new Map<DomainValue, number>()
  const codeOf = (value: DomainValue) => known.get(value) ?? known.set(value, known.size).size - 1
  return {
    kind: 'all-different',
    codes: scope.distinct.map((x) => scope.domains.variables[x].values.map(codeOf)),
  }
}

export const isConstraintType = (type: string): boolean => Object.hasOwn(KEYS, type) || WHOLE_TYPES.has(type)

export const constraintTypesOf = (own: readonly ConstraintType[] = []): ReadonlyMap<string, ConstraintType> =>
  typesIn(own, 'constraintTypes', [], isConstraintType)

function indexTyped(
  constraint: Constraint,
  known: ConstraintType,
  { written, domains }: Scope,
  place: string,
): Rule {
  const { type, name: _name, scope: _scope, ...parameters } = constraint
  const values = written.map((x) => domains.variables[x].values)
  const meaning = creating(place, () => known.create(parameters, { domains: values, place }))
  if (typeof meaning?.holds !== 'function') refuse(place, `the type ${show(type)} gave no "holds" function`)
  const holds = (assignment: ArrayLike<number>) =>
    creating(place, () => Boolean(meaning.holds(...written.map((x, i) => values[i][assignment[x]]))))
  return { kind: 'typed', holds, written, propagator: meaning.propagator?.bind(meaning) }
}

export function indexConstraint(
  constraint: Constraint,
  domains: Domains,
  place: string,
  ownTypes: ReadonlyMap<string, ConstraintType>,
  depth = 0,
): IndexedConstraint {
  const type = String(constraint?.type)
  const own = ownTypes.get(type)
  const whole = WHOLE_TYPES.get(type)
  if (!own && !isConstraintType(type)) {
    const types = [...Object.keys(KEYS), ...WHOLE_TYPES.keys(), ...ownTypes.keys()]
    if (
      typeof constraint === 'object' &&
      constraint !== null &&
      ('value' in constraint || 'table' in constraint || 'cost' in constraint)
    )
      refuse(place, 'this is a factor, or a soft rule; it belongs in "factors"')
    refuse(
      `${place}.type`,
      `expected ${types.join(', ')}, got ${show(constraint?.type)}${suggestion(type, types)}`,
    )
  }
  if (!own) checkKeys(constraint, whole ? ['type', 'name', 'scope', ...whole.keys] : KEYS[type], place)
  const indexNested = (nested: Constraint, at: string) => {
    if (depth === DEEPEST) refuse(at.replace(/(\.if|\.then)+$/, ''), `it is nested over ${DEEPEST} deep`)
    return indexConstraint(nested, domains, at, ownTypes, depth + 1)
  }
  if (whole) {
    const indexed = whole.index(constraint as never, domains, place, indexNested)
    checkOrigin(constraint, domains, place)
    return indexed
  }
  const scope = new Scope(domains, constraint.scope!, place)
  checkOrigin(constraint, domains, place)
  const rule = (): Rule => {
    if (own) return indexTyped(constraint, own, scope, place)
    if (constraint.type === 'capacity') return indexCapacity(constraint, scope, place)
    if (constraint.type === 'cardinality') return indexCardinality(constraint, scope, place)
    return constraint.type === 'all-different'
      ? indexAllDifferent(scope)
      : indexTuples(constraint as TupleConstraint, scope, place)
  }
  return Object.assign(rule(), { scope: scope.distinct, radices: scope.radices })
}
