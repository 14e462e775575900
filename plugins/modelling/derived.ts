// Variables whose values follow from those of others. `createModel` adds the constraint that says how.
import { PrefsolveError } from '../../src/errors.js'
import { derived } from '../../src/model/derived.js'
import type {
  DomainValue,
  HoldsConstraint,
  Limits,
  ValueOf,
  Variable,
  Variables,
} from '../../src/model/model.js'
import { withOrigin } from '../../src/model/origin.js'
import { checkLimits, checkOrderedLimits, refuse } from '../../src/model/scope.js'
import { unitOfUsage } from '../../src/model/constraints.js'
import { bigSum, fromBig, toBig } from '../../src/numbers/big-fraction.js'
import { exactSum } from '../../src/numbers/exact.js'
import { intended } from '../../src/numbers/fraction.js'
import { compareValues } from '../../src/run/compare.js'
import { show } from '../../src/show.js'
import { type CapacityDefinition, usageRows } from './constraints.js'
import { isTabulable, MOST_TUPLES, tuplesOf } from './tuples.js'
import { type Definition, readDefinition, valuesOf, type ValuesOf } from './variables.js'
import { totalEnds } from '../../src/model/usage.js'
import { checked, VALUE_OR_NULL } from './calls.js'
import type { Expression } from '../../src/expressions/expression.js'
import { isRange, MOST_LISTED, positionIn, sizeOf, withValues } from '../../src/model/range.js'
import { decimalUnit, type Unit, unitsWithin } from '../../src/numbers/unit.js'
import { compareToLimit } from '../../src/numbers/rational.js'

/** The name of the new variable, which explanations also give its constraint. */
export interface Named<Name extends string> {
  readonly name: Name
}

/** Past this many different totals, all the steps between the ends are taken instead. */
const MOST_TOTALS = 2 ** 12

function readNamed<Scope extends Variables>(
  helper: string,
  definition: Definition<Scope>,
  keys: readonly string[],
) {
  const read = readDefinition(helper, definition, keys)
  if (definition.name === undefined) refuse(`${helper}.name`, 'expected a string')
  return read
}

type Rows = readonly (readonly number[])[]

function limitsOf(limits: Limits, place: string): [atLeast: number, atMost: number] {
  const [atLeast, atMost] = checkLimits({ ...limits, atLeast: limits.atLeast ?? -Infinity }, place).map(
    intended,
  )
  return checkOrderedLimits({ atLeast, atMost }, place)
}

/** With no total within the limits, the variable has one that its constraint then refuses. */
function totalsOf(name: string, rows: Rows, unit: Unit, atLeast: number, atMost: number): Variable {
  let totals = new Set([0])
  for (const row of rows) {
    const amounts = [...new Set(row)]
    if (totals.size * amounts.length > (unit.perOne === 1 ? MOST_TOTALS : MOST_TUPLES)) {
      const [least, most] = totalEnds(rows.map((own) => own.map(unit.count)))
      const [from, to] = [
        Math.max(least, -unitsWithin(-atLeast, unit)),
        Math.min(most, unitsWithin(atMost, unit)),
      ]
      if (from > to) return { name, values: [unit.amount(most + 1)] }
      return withValues({
        name,
        from: unit.amount(from),
        to: unit.amount(to),
        ...(unit.perOne > 1 && { step: unit.amount(1) }),
      })
    }
    totals = new Set([...totals].flatMap((sum) => amounts.map((amount) => exactSum(sum, amount))))
  }
  const sorted = [...totals].sort((a, b) => a - b)
  const values = sorted.filter((sum) => atLeast <= sum && sum <= atMost)
  return { name, values: values.length > 0 ? values : [Math.ceil(sorted[sorted.length - 1]) + 1] }
}

/** A variable that takes the last value of each tuple, or `spare` if there is none. */
function listedVariable<Name extends string, Value extends DomainValue>(
  name: Name,
  scope: Variables,
  tuples: DomainValue[][],
  spare: readonly Value[] = [],
): Variable<Name, readonly Value[]> {
  const values = [...new Set(tuples.map((tuple) => tuple[scope.length] as Value))].sort(compareValues)
  const definition = {
    type: 'allow' as const,
    name,
    scope: [...scope.map((item) => item.name), name],
    tuples,
  }
  return derived({ name, values: values.length > 0 ? values : spare }, withOrigin(definition, scope))
}

/** A total that no double holds takes the nearest one, which no sum could say, so its tuples are listed. */
function nearestTotal<Name extends string>(
  name: Name,
  scope: Variables,
  rows: Rows,
  [atLeast, atMost]: readonly number[],
  place: string,
): Variable<Name, readonly number[]> {
  if (!isTabulable(scope)) {
    const detail = `its amounts fit no common scale, and its scope has more than ${MOST_TUPLES} tuples; round them`
    throw new PrefsolveError('unsupported', detail, { place })
  }
  const amounts = scope.map(
    (item, i) => new Map(valuesOf(item).map((value, at) => [value, toBig(rows[i][at])])),
  )
  const tuples = [...tuplesOf(scope)].flatMap((tuple) => {
    const sum = bigSum(tuple.map((value, i) => amounts[i].get(value)!))
    const isWithin = compareToLimit(sum, atLeast) >= 0 && compareToLimit(sum, atMost) <= 0
    return isWithin ? [[...tuple, fromBig(sum)]] : []
  })
  return listedVariable<Name, number>(name, scope, tuples, [0])
}

const isListable = (item: Variable): boolean => sizeOf(item) <= MOST_LISTED

function sumVariable<Name extends string>(own: Variable, scope: Variables, addends: readonly Expression[]) {
  const { name } = own
  const definition: HoldsConstraint = {
    type: 'holds',
    name,
    scope: [...scope.map((item) => item.name), name],
    condition: ['eq', ['add', ...(addends.length > 0 ? addends : [0])], name],
  }
  return derived(own, withOrigin(definition, scope.filter(isListable))) as Variable<Name, readonly number[]>
}

/** A variable that holds a total, for factors and rules to use. The limits are optional. */
export function total<const Name extends string, const Scope extends Variables>(
  definition: Named<Name> & CapacityDefinition<Scope>,
): Variable<Name, readonly number[]> {
  const { place } = readNamed('total', definition, ['usage', 'atLeast', 'atMost'])
  const { name, scope } = definition
  const [atLeast, atMost] = limitsOf(definition, place)
  const rows = usageRows(scope, definition.usage, place).map((row) => row.map(intended))
  const unit = unitOfUsage([...rows, totalEnds(rows).map(Math.ceil)])
  if (!unit) return nearestTotal(name, scope, rows, [atLeast, atMost], place)
  const addends = scope.map((item, i): Expression => ['element', ['position', item.name], rows[i]])
  return sumVariable(totalsOf(name, rows, unit, atLeast, atMost), scope, addends)
}

export interface CountDefinition<Scope extends Variables = Variables> extends Definition<Scope>, Limits {
  readonly value: ValueOf<NoInfer<Scope>>
}

/** A variable that holds how many of the scope take a value. The limits are optional. */
export function count<const Name extends string, const Scope extends Variables>(
  definition: Named<Name> & CountDefinition<Scope>,
): Variable<Name, readonly number[]> {
  const { place } = readNamed('count', definition, ['value', 'atLeast', 'atMost'])
  const { name, scope, value } = definition
  const takers = scope.filter((item) =>
    isRange(item) ? positionIn(item, value) >= 0 : item.values.includes(value),
  )
  if (scope.length > 0 && takers.length === 0)
    refuse(`${place}.value`, `no variable of the scope has the value ${show(value)}`)
  const rows = takers.map((item) => (sizeOf(item) > 1 ? [0, 1] : [1]))
  const own = totalsOf(name, rows, decimalUnit(0), ...limitsOf(definition, place))
  return sumVariable(
    own,
    scope,
    takers.map((item) => ['is', item.name, value]),
  )
}

export interface FunctionDefinition<
  Scope extends Variables,
  Value extends DomainValue,
> extends Definition<Scope> {
  /** `null` forbids the tuple. */
  readonly value: (...values: ValuesOf<Scope>) => Value | null
}

/** A variable that is a function of others. Its values are those that the function returns. */
export function defined<const Name extends string, const Scope extends Variables, Value extends DomainValue>(
  definition: Named<Name> & FunctionDefinition<Scope, Value>,
): Variable<Name, readonly Value[]> {
  const { place } = readNamed('defined', definition, ['value'])
  const { name, scope, value } = definition
  const valueOf = checked(value, scope.length, VALUE_OR_NULL, `${place}.value`)
  if (!isTabulable(scope)) {
    const detail = `its scope has more than ${MOST_TUPLES} tuples; define it in steps, or use total`
    throw new PrefsolveError('unsupported', detail, { place })
  }
  const tuples: DomainValue[][] = []
  for (const tuple of tuplesOf(scope)) {
    const result = valueOf(tuple)
    if (result !== null) tuples.push([...tuple, result])
  }
  if (tuples.length === 0) refuse(place, 'the function forbids every tuple')
  return listedVariable(name, scope, tuples)
}
