import type { Box } from '../constraints/boxes.js'
import { type Inequality, isRamp, mostUsage, type Usage, usageAt } from '../../src/model/usage.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { incidence } from '../../src/problem/problem.js'

/** A whole problem, as far as its solutions and their totals go. */
interface Rules {
  readonly sizes: readonly number[]
  readonly sums: readonly (readonly Inequality[])[]
  readonly boxes: readonly Box[]
  readonly lanes: readonly Inequality[]
}

/** A sum, a box or a lane. Two with the same kind, limit and usages are the same. */
interface Rule extends Inequality {
  readonly kind: string
}

/** Values are ordered on this many variables. By then nearly all have been taken. */
const ORDERED_VARIABLES = 40
const LARGEST_DOMAIN = 64
const WORK_PER_CELL = 30
/** A trial takes as long as many dead ends, so it gives up after this many more have failed than passed. */
const MOST_FAILURES = 2

const laneRules = ({ lanes }: Rules): Rule[] => lanes.map((lane, k) => ({ ...lane, kind: `lane ${k}` }))

function* rulesOf(form: Rules, pace: Pace): Steps<Rule[]> {
  const { sizes, sums, boxes } = form
  const rules = [...laneRules(form), ...sums.flat().map((sum) => ({ ...sum, kind: 'sum' }))]
  const indicators = new Map<string, number[]>()
  /** The values of a large domain are never swapped, so there the set can stand for itself. */
  const usageOf = (size: number, set: readonly number[]) => {
    if (size > LARGEST_DOMAIN) return set
    const key = `${size} ${set.join()}`
    const row = indicators.get(key) ?? Array.from({ length: size }, (_, value) => Number(set.includes(value)))
    indicators.set(key, row)
    return row
  }
  for (const { scope, sets } of boxes) {
    rules.push({
      scope,
      usage: scope.map((x, i) => usageOf(sizes[x], sets[i])),
      limit: scope.length - 1,
      kind: 'box',
    })
    if (pace.due(100 * scope.length)) yield
  }
  return rules
}

const workOf = ({ usage }: Rule): number =>
  WORK_PER_CELL * usage.reduce((cells: number, each) => cells + (isRamp(each) ? 4 : each.length), 4)

/** The exchange of a value with the next, in all the variables of one size. */
class Swap {
  constructor(
    private readonly sizes: readonly number[],
    private readonly size: number,
    readonly value: number,
  ) {}

  changes({ scope, usage }: Rule): boolean {
    return scope.some(
      (x, i) =>
        this.sizes[x] === this.size && usageAt(usage[i], this.value) !== usageAt(usage[i], this.value + 1),
    )
  }

  private textOf(x: number, usage: Usage, isSwapped: boolean): string {
    const { size, value } = this
    if (this.sizes[x] !== size) return `${this.sizes[x]}${JSON.stringify(usage)}`
    const source = (at: number) => (isSwapped && (at === value || at === value + 1) ? 2 * value + 1 - at : at)
    return `${x}=${Array.from({ length: size }, (_, at) => usageAt(usage, source(at))).join()}`
  }

  /** @param nameOf What stands for a variable of another size. */
  private keyOf(
    { kind, limit, scope, usage }: Rule,
    isSwapped: boolean,
    nameOf: (x: number) => number,
  ): string {
    const entries = scope.map(
      (x, i) => (this.sizes[x] === this.size ? '' : `${nameOf(x)}:`) + this.textOf(x, usage[i], isSwapped),
    )
    return `${kind} ${limit} ${entries.sort().join(' ')}`
  }

  /** The variables of other sizes, sorted by a number for the part that each plays in these rules. */
  private *roles(rules: readonly Rule[], isSwapped: boolean, numbers: Map<string, number>, pace: Pace) {
    const numberOf = (key: string) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1
    const roles = new Map<number, number[]>()
    for (const rule of rules) {
      const shape = numberOf(this.keyOf(rule, isSwapped, () => 0))
      rule.scope.forEach((x, i) => {
        if (this.sizes[x] === this.size) return
        if (!roles.has(x)) roles.set(x, [])
        roles.get(x)?.push(numberOf(`${shape} ${this.textOf(x, rule.usage[i], false)}`))
      })
      if (pace.due(workOf(rule))) yield
    }
    return [...roles]
      .map(([x, own]) => ({ x, role: numberOf(own.sort().join()) }))
      .sort((a, b) => a.role - b.role || a.x - b.x)
  }

  /** Whether it takes the rules to themselves, and so each solution to one with the same sums. */
  *isSymmetryOf(rules: readonly Rule[], pace: Pace): Steps<boolean> {
    const changed = rules.filter((rule) => this.changes(rule))
    if (pace.due(20 * rules.length)) yield
    // A guess at the other variables that change places with the values, such as each bin's flag or load.
    const numbers = new Map<string, number>()
    const before = yield* this.roles(changed, false, numbers, pace)
    const after = yield* this.roles(changed, true, numbers, pace)
    if (after.some(({ role }, at) => role !== before[at].role)) return false
    const partners = new Map(after.map(({ x }, at) => [x, before[at].x]))
    const partnerOf = (x: number) => partners.get(x) ?? x
    const [known, images] = [new Set<string>(), new Set<string>()]
    for (const rule of rules) {
      if (!this.changes(rule) && rule.scope.every((x) => partnerOf(x) === x)) continue
      known.add(this.keyOf(rule, false, (x) => x))
      images.add(this.keyOf(rule, true, partnerOf))
      if (pace.due(2 * workOf(rule))) yield
    }
    return [...images].every((key) => known.has(key))
  }
}

/** By size and value, a number that interchangeable values share. Few others do, and it costs far less than a trial. */
function signaturesOf({ sizes, sums, boxes }: Rules): number[][] {
  const signatures: number[][] = []
  const add = (x: number, value: number, amount: number) => {
    const own = (signatures[sizes[x]] ??= new Array<number>(sizes[x]).fill(0))
    own[value] = (own[value] + Math.imul(x + 1, amount)) | 0
  }
  const isTried = (x: number) => sizes[x] > 2 && sizes[x] <= LARGEST_DOMAIN
  for (const { scope, sets } of boxes)
    scope.forEach((x, i) => isTried(x) && sets[i].forEach((value) => add(x, value, scope.length)))
  for (const { scope, usage } of sums.flat())
    scope.forEach((x, i) => {
      for (let value = 0; isTried(x) && value < sizes[x]; value++) add(x, value, usageAt(usage[i], value))
    })
  return signatures
}

/** The heaviest first, and then those most tied to the ones before, so that their values tend to differ. */
function leadingVariables(variables: readonly number[], rules: readonly Rule[], count: number): number[] {
  const rulesOn = incidence(count, rules)
  const scores = new Float64Array(count)
  for (const { scope, usage, limit } of rules)
    scope.forEach((x, i) => (scores[x] += mostUsage(usage[i]) / (limit + 1)))
  const left = new Set(variables)
  const chosen: number[] = []
  while (left.size > 0 && chosen.length < ORDERED_VARIABLES) {
    const x = [...left].reduce((a, b) => (scores[b] > scores[a] ? b : a))
    left.delete(x)
    chosen.push(x)
    for (const r of rulesOn[x])
      if (rules[r].scope.length === 2) for (const y of rules[r].scope) scores[y] += rules.length
  }
  return chosen
}

/**
 * Where values are interchangeable, as colours, bins and teams often are, boxes that keep a value from being taken
 * before the one below it (value precedence). Every total keeps a solution, but not all of its solutions.
 */
export function* precedenceBoxes(form: Rules, pace: Pace): Steps<Box[]> {
  const { sizes } = form
  const lanes = laneRules(form)
  const signatures = signaturesOf(form)
  let rules: Rule[] | undefined
  let failures = 0
  for (const size of new Set(sizes)) {
    const variables =
      size > 2 && size <= LARGEST_DOMAIN ? [...sizes.keys()].filter((x) => sizes[x] === size) : []
    const values = Array.from({ length: variables.length > 1 ? size : 0 }, (_, value) => value)
    const swaps: Swap[] = []
    for (const swap of values.slice(1).map((value) => new Swap(sizes, size, value - 1))) {
      const isAlike = signatures[size]?.[swap.value] === signatures[size]?.[swap.value + 1]
      if (!isAlike || failures >= MOST_FAILURES + swaps.length || lanes.some((lane) => swap.changes(lane)))
        continue
      rules ??= yield* rulesOf(form, pace)
      if (yield* swap.isSymmetryOf(rules, pace)) swaps.push(swap)
      else failures++
    }
    if (!rules || swaps.length === 0) continue
    // One size only, since another's variables may be among those that change places.
    const leading = leadingVariables(variables, rules, sizes.length)
    return swaps.flatMap(({ value }) => {
      const others = values.filter((other) => other !== value)
      return leading.map((_, at) => ({
        scope: leading.slice(0, at + 1),
        sets: [...new Array<number[]>(at).fill(others), [value + 1]],
      }))
    })
  }
  return []
}
