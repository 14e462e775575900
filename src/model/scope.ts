import { PrefsolveError } from '../errors.js'
import { show, suggestion } from '../show.js'
import type { DomainValue, Limits, Variables } from './model.js'
import { checkRange, isRange, positionIn, sizeOf, valueAt, withValues } from './range.js'
import type { Indices } from './tuples.js'

export function refuse(place: string, detail: string): never {
  throw new PrefsolveError('invalid-model', detail, { place })
}

export function checkList(list: unknown, place: string): void {
  if (!Array.isArray(list)) refuse(place, `expected an array, got ${show(list)}`)
}

/** Refuses anything but an object with no other keys than these, so that no misspelt key is ignored. */
export function checkKeys(record: unknown, known: readonly string[], place: string): void {
  if (typeof record !== 'object' || record === null) refuse(place, `expected an object, got ${show(record)}`)
  for (const key in record) {
    if (known.includes(key)) continue
    refuse(place, `unknown key ${show(key)}${suggestion(key, known) || `; the keys are ${known.join(', ')}`}`)
  }
}

export function checkNames(names: readonly string[], domains: Domains, place: string): void {
  checkList(names, place)
  const at = names.findIndex((name) => domains.variableIndex(name) === undefined)
  if (at >= 0) refuse(`${place}[${at}]`, domains.unknownVariable(names[at]))
}

/** The limits, with infinities for those left out. */
export function checkLimits(limits: Limits, place: string): [atLeast: number, atMost: number] {
  if (limits.atLeast === undefined && limits.atMost === undefined) {
    refuse(place, 'expected "atMost", "atLeast" or both')
  }
  const { atLeast = -Infinity, atMost = Infinity } = limits
  for (const [key, limit] of Object.entries({ atLeast, atMost })) {
    if (typeof limit !== 'number' || Number.isNaN(limit)) {
      refuse(`${place}.${key}`, `expected a number, got ${show(limit)}`)
    }
  }
  return [atLeast, atMost]
}

/** The same, for limits that must leave some room. */
export function checkOrderedLimits(limits: Limits, place: string): [atLeast: number, atMost: number] {
  const [atLeast, atMost] = checkLimits(limits, place)
  if (atLeast > atMost) refuse(place, '"atLeast" is above "atMost"')
  return [atLeast, atMost]
}

export const isDomainValue = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)

const SHORT_DOMAIN = 8
const MOST_RECENT = 256
const SHORT_SCOPE = 8

/** The way back from a presolved model. The user's variables keep their positions, and hidden ones follow them. */
export interface Postsolve {
  readonly original: Domains
  toOriginal(assignment: ArrayLike<number>): Indices
  /** What depends on an open variable is open. A value that presolve has ruled out gives way to the nearest. */
  fromOriginal(assignment: ArrayLike<number>): Indices
}

/** A model's variables and values, by name. */
export class Domains {
  readonly variables: Variables
  readonly sizes: number[]
  /** @internal If these are the variables of a presolved model, how they stand to the user's. */
  postsolve?: Postsolve
  /** @internal Those that results leave out. In a presolved model, those that nothing which tells solutions apart depends on. */
  hidden?: ReadonlySet<number>
  private readonly recent = new Map<string, unknown>()
  private readonly byName = new Map<string, number>()
  private readonly byValue = new Map<readonly DomainValue[], Map<DomainValue, number>>()
  /** By the length of a scope, the latest radices, which the next scope often shares. */
  private readonly latestRadices: (readonly number[])[] = []

  constructor(variables: Variables) {
    checkList(variables, 'variables')
    this.variables = variables.map((each) => (typeof each?.name === 'string' ? withValues(each) : each))
    this.sizes = variables.map((variable, index) => {
      const place = `variables[${index}]`
      if (typeof variable?.name !== 'string') refuse(`${place}.name`, 'expected a string')
      const { name } = variable
      if (this.byName.has(name)) refuse(`${place}.name`, `there is already a variable ${show(name)}`)
      this.byName.set(name, index)
      if (isRange(variable)) {
        checkRange(variable, place)
        return sizeOf(variable)
      }
      const { values } = variable
      checkList(values, `${place}.values`)
      if (values.length === 0) refuse(`${place}.values`, `${show(name)} has no values`)
      if (!this.byValue.has(values)) this.addValues(index, `${place}.values`)
      return values.length
    })
  }

  private addValues(variable: number, place: string): void {
    const { values } = this.variables[variable]
    if (values.length > SHORT_DOMAIN) this.byValue.set(values, new Map(values.map((value, i) => [value, i])))
    for (let i = 0; i < values.length; i++) {
      if (!isDomainValue(values[i])) {
        refuse(`${place}[${i}]`, `expected a string, a finite number or a boolean, got ${show(values[i])}`)
      }
      if (this.valueIndex(variable, values[i]) !== i) refuse(place, `${show(values[i])} is listed twice`)
    }
  }

  /** @internal */
  radicesOf(scope: readonly number[]): readonly number[] {
    const { sizes, latestRadices } = this
    const latest = latestRadices[scope.length]
    if (latest && scope.every((x, i) => sizes[x] === latest[i])) return latest
    return (latestRadices[scope.length] = scope.map((x) => sizes[x]))
  }

  /** @internal What `make` gave for the same key, if that was lately. */
  shared<T>(key: string, make: () => T): T {
    if (this.recent.size > MOST_RECENT) this.recent.clear()
    if (!this.recent.has(key)) this.recent.set(key, make())
    return this.recent.get(key) as T
  }

  variableIndex(name: string): number | undefined {
    return this.byName.get(name)
  }

  /** -1 when the variable has no such value. */
  valueIndex(variable: number, value: DomainValue): number {
    const own = this.variables[variable]
    if (isRange(own)) return positionIn(own, value)
    const { values } = own
    return values.length > SHORT_DOMAIN ? (this.byValue.get(values)?.get(value) ?? -1) : values.indexOf(value)
  }

  unknownVariable(name: unknown): string {
    if (typeof name === 'object' && name !== null && 'name' in name) {
      return `expected the name of a variable, got an object; write ${show(name.name)}`
    }
    return `there is no variable ${show(name)}${suggestion(String(name), this.byName.keys())}`
  }

  unknownValue(variable: number, value: unknown): string {
    const own = this.variables[variable]
    const fault = `${show(value)} is not a value of ${show(own.name)}`
    if (isRange(own))
      return `${fault}, which runs from ${own.from} to ${own.to}${own.step ? ` in steps of ${own.step}` : ''}`
    return own.values.length <= SHORT_DOMAIN ? `${fault}; its values are ${show(own.values)}` : fault
  }
}

/** The variables that a part uses. It may have been given a scope, which must then hold them all. */
export function impliedScope(
  used: number[],
  given: readonly string[] | undefined,
  domains: Domains,
  place: string,
) {
  if (given === undefined) return used
  const written = new Set(new Scope(domains, given, place).written)
  const missing = used.find((x) => !written.has(x))
  if (missing !== undefined)
    refuse(
      `${place}.scope`,
      `expected it to hold every variable that is used, such as ${show(domains.variables[missing].name)}`,
    )
  return used
}

/** A scope as written, which may repeat a variable, beside the distinct variables that engines see. */
export class Scope {
  readonly written: number[]
  readonly distinct: number[]
  /** For each written position, its position in `distinct`. */
  readonly slots: number[]
  /** The domain sizes of `distinct`. */
  readonly radices: readonly number[]

  constructor(
    readonly domains: Domains,
    names: readonly string[],
    place: string,
  ) {
    checkList(names, `${place}.scope`)
    this.written = names.map(
      (name, i) =>
        domains.variableIndex(name) ?? refuse(`${place}.scope[${i}]`, domains.unknownVariable(name)),
    )
    const { written } = this
    const isPlain = written.length <= SHORT_SCOPE && written.every((x, i) => written.indexOf(x) === i)
    const seen = isPlain ? undefined : new Map<number, number>()
    this.slots = written.map((x, i) => (seen ? (seen.get(x) ?? seen.set(x, seen.size).size - 1) : i))
    this.distinct = !seen || seen.size === names.length ? written : [...seen.keys()]
    this.radices = domains.radicesOf(this.distinct)
  }

  get repeats(): boolean {
    return this.distinct.length < this.written.length
  }

  /** Value indices over `distinct`; undefined when the tuple gives a repeated variable two values. */
  indices(values: readonly DomainValue[], place: () => string): number[] | undefined {
    if (!Array.isArray(values) || values.length !== this.written.length) {
      refuse(
        place(),
        `expected ${this.written.length} values, one for each of the scope, got ${show(values)}`,
      )
    }
    const written = this.written.map((variable, i) => {
      const index = this.domains.valueIndex(variable, values[i])
      return index >= 0 ? index : refuse(`${place()}[${i}]`, this.domains.unknownValue(variable, values[i]))
    })
    if (!this.repeats) return written
    const tuple: number[] = []
    return written.every((index, i) => (tuple[this.slots[i]] ??= index) === index) ? tuple : undefined
  }

  /** The written tuple for value indices over `distinct`; an open variable gives undefined. */
  values(tuple: readonly number[]): DomainValue[] {
    return this.written.map((variable, i) => {
      const index = tuple[this.slots[i]]
      return (index < 0 ? undefined : valueAt(this.domains.variables[variable], index)) as DomainValue
    })
  }

  /** The written tuple under an assignment of value indices to all the model's variables. */
  valuesIn(assignment: ArrayLike<number>): DomainValue[] {
    return this.written.map((variable) => valueAt(this.domains.variables[variable], assignment[variable]))
  }
}
