import { type Alphabet, unrolled } from '../constraints/automaton.js'
import type { Domains } from '../../src/model/scope.js'
import { Definitions } from './definitions.js'
import { neverZeroIn } from './different.js'
import { MOST_MAGNITUDE } from '../../src/numbers/exact.js'
import { Draft } from './draft.js'
import { type Formula, widthOf } from '../../src/expressions/formula.js'
import { Formulas } from '../../src/expressions/formulas.js'
import type { IndexedConstraint, Rule } from '../../src/model/rules.js'
import { tellingIn } from '../../src/model/hidden.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import type { MemoryBudget } from '../../src/run/memory.js'
import { Normaliser } from '../../src/expressions/normaliser.js'
import { OPEN } from '../../src/model/tuples.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { PrefsolveError } from '../../src/errors.js'
import type { PresolveOptions } from '../../src/run/presolving.js'
import { declaredBounds, type Ranges, rangesOf } from './ranges.js'
import { isWide, read, type Reading, valuesIn, type WholeParts } from './reading.js'
import type { Shape } from '../../src/model/indexed-table.js'
import type { TypedRule } from '../../src/model/constraint-types/contract.js'
import { areSparse } from '../../src/model/formula-of.js'
import { isLawful } from '../../src/algebra/trust.js'
import { isRange } from '../../src/model/range.js'
import { show } from '../../src/show.js'
import { statedCostOf } from '../../src/model/factors.js'
import { tuplesRule } from '../../src/model/constraints.js'
import { withCasesMerged } from './cases.js'
import { withCliquesMerged } from './cliques.js'
import { PrecedenceGraph } from './precedence-graph.js'

/** A smaller range is left to the engines. */
const NARROWED_SIZE = 16
/** What an engine's copies of one transition take. */
const BYTES_PER_TRANSITION = 60

export interface Presolved<A> extends Pick<Reading<A>, 'conditions' | 'costs'> {
  readonly draft: Draft<A>
  readonly formulas: Formulas
  readonly precedences: PrecedenceGraph
  readonly isRelaxed: boolean
  /** Whether a variable that several others define has stayed. */
  readonly hasDependents: boolean
  readonly confinement?: string
  /** Whether a table lists a variable's values. */
  readonly isListed: (variable: number) => boolean
}

function wholePartsOf<A>(
  { factors, constraints }: IndexedModel<A>,
  { keepsFactors }: PresolveOptions,
  pace: Pace,
): WholeParts<A> {
  const isSparse = ({ tuples, radices }: Shape & { readonly tuples: readonly unknown[] }) =>
    areSparse(tuples.length, radices, pace.thresholds.listedRange)
  const placed = <P>(list: string, parts: readonly P[], isWhole: (part: P) => unknown) =>
    parts.flatMap((part, at) => (isWhole(part) ? { part, place: `${list}[${at}]` } : []))
  return {
    factors: placed('factors', keepsFactors ? [] : factors, (own) =>
      own.kind === 'sparse' ? isSparse(own) : statedCostOf(own),
    ),
    constraints: placed('constraints', constraints, (own) =>
      own.kind === 'typed' ? (own.formula ?? own.automaton) : own.kind === 'tuples' && isSparse(own),
    ),
  }
}

const automatonOf = (constraint: IndexedConstraint) =>
  constraint.kind === 'typed' ? constraint.automaton : undefined

/** Adds a hidden variable for the state after each value, and gives the conditions that tie wide ranges to their symbols. */
function* unroll<A>(
  constraint: TypedRule,
  draft: Draft<A>,
  normaliser: Normaliser,
  pace: Pace,
  charge: (triples: number) => void,
): Steps<Formula[]> {
  const { formulas, domains } = normaliser
  const automaton = constraint.automaton!
  const values = valuesIn(automaton)
  const ties: Formula[] = []
  const shared = new Map<string, Alphabet>()
  const readers = constraint.written.map((x) => {
    const positions = values.map((value) => domains.valueIndex(x, value))
    const isSymbolic = isWide(domains, x, pace) && values.length > 0
    const key = isSymbolic ? '' : `${domains.sizes[x]} ${positions.join()}`
    if (!shared.has(key))
      shared.set(
        key,
        new Map(
          values.flatMap((value, at) =>
            isSymbolic || positions[at] >= 0 ? [[value, isSymbolic ? at : positions[at]]] : [],
          ),
        ),
      )
    if (!isSymbolic) return { variable: x, alphabet: shared.get(key)! }
    const symbol = formulas.sum(
      positions.map((position) => normaliser.takes(x, position)),
      [...values.keys()],
    )
    const own = formulas.variable(draft.sizes.push(values.length) - 1, 0, values.length - 1)
    draft.defineAs(own, symbol)
    ties.push(formulas.equal(own, symbol))
    return { variable: draft.sizes.length - 1, alphabet: shared.get(key)! }
  })
  const { layers, triples } = yield* unrolled(
    automaton,
    readers.map(({ alphabet }) => alphabet),
    pace,
  )
  if (layers[0].size === 0) return [formulas.constant(0)]
  const rules = new Map<readonly number[][], Rule>()
  let state = draft.hide(1, () => 0)
  for (const [i, { variable }] of readers.entries()) {
    charge(triples[i].length)
    const before = state
    state = draft.hide(
      layers[i + 1].size,
      (own) =>
        triples[i].find(([from, value]) => from === own[before] && value === own[variable])?.[2] ?? OPEN,
    )
    const scope = [before, variable, state]
    if (!rules.has(triples[i]))
      rules.set(
        triples[i],
        tuplesRule(
          triples[i],
          scope.map((x) => draft.sizes[x]),
          true,
        ),
      )
    draft.add(scope, rules.get(triples[i])!)
    if (pace.due(200 + triples[i].length)) yield
  }
  return ties
}

/** Gives ends to the ranges that still lack them, and says so; without a box, refuses them. */
function confine(
  { variables }: Domains,
  { bounds }: Ranges,
  follows: (x: number) => boolean,
  box?: number,
): string | undefined {
  const endless = [...bounds.keys()].filter((x) => widthOf(bounds[x]) === Infinity && !follows(x))
  if (endless.length === 0) return undefined
  const [first] = endless
  const side = bounds[first].low === -Infinity ? 'lower' : 'upper'
  const fault = `${show(variables[first].name)} has no ${side} bound, and the model implies none`
  if (!box) throw new PrefsolveError('unsupported', `${fault}; give it one`, { place: `variables[${first}]` })
  for (const own of endless.map((x) => bounds[x])) {
    if (own.low === -Infinity) own.low = Math.min(0, own.high) - box
    if (own.high === Infinity) own.high = Math.max(0, own.low) + box
  }
  const { low, high } = bounds[first]
  return `${fault}, so it was searched from ${low} to ${high}; give it one for a proof`
}

/** Done once for all engines. Undefined if the model is all tables already. */
export function* presolve<A>(
  model: IndexedModel<A>,
  options: PresolveOptions,
  pace: Pace,
  memory: MemoryBudget,
): Steps<Presolved<A> | undefined> {
  const { domains, algebra } = model
  const parts = wholePartsOf(model, options, pace)
  const isNarrowable = (x: number) =>
    isRange(domains.variables[x]) && domains.sizes[x] > Math.min(NARROWED_SIZE, pace.thresholds.listedRange)
  const free = new Set(options.keepsRanges ? [] : [...domains.sizes.keys()].filter(isNarrowable))
  if (parts.factors.length + parts.constraints.length + free.size === 0 && !domains.hidden) return undefined

  const whole = new Set([...parts.factors, ...parts.constraints].map(({ part }) => part as object))
  const [factors, constraints] = [
    model.factors.filter((part) => !whole.has(part)),
    model.constraints.filter((part) => !whole.has(part)),
  ]
  const automata = model.constraints.filter(automatonOf) as TypedRule[]
  const listed = new Uint8Array(domains.sizes.length)
  for (const { scope } of [...factors, ...constraints]) for (const x of scope) listed[x] = 1
  for (const { scope } of automata) for (const x of scope) if (!isWide(domains, x, pace)) listed[x] = 1
  for (const x of free) if (listed[x]) free.delete(x)

  // The guard must see every total of an algebra that is not known to be lawful.
  const { task } = options
  const dominance = task && task !== 'ranked' && isLawful(algebra) ? { keepsTies: task === 'all' } : undefined
  const telling = task === 'front' || task === 'one' ? undefined : tellingIn(model)
  const definitions = new Definitions(
    domains,
    parts as WholeParts<unknown>,
    (x) => !options.keepsRanges && !listed[x],
    telling && new Set(telling),
  )
  const ranges = yield* rangesOf(model, parts, definitions, free, dominance, pace)
  const { bounds, equals, defined, isInfeasible } = ranges
  if (isInfeasible) {
    const declared = declaredBounds(domains)
    for (const x of free)
      bounds[x].low = bounds[x].high = Math.max(declared[x].low, Math.min(0, declared[x].high))
  }
  const tied = new Set([...equals].flatMap(([x, { variable }]) => [x, variable]))
  const follows = (x: number) => equals.has(x) || (defined.has(x) && !tied.has(x))
  const confinement = confine(domains, ranges, follows, options.box)
  for (const [x, { variable, offset }] of equals)
    Object.assign(bounds[x], { low: bounds[variable].low + offset, high: bounds[variable].high + offset })

  const formulas = new Formulas(MOST_MAGNITUDE, neverZeroIn(model))
  const leaves = bounds.map(({ low, high }, x) => formulas.variable(x, low, high))
  for (const [x, { variable, offset }] of equals) leaves[x] = formulas.sum([leaves[variable]], [1], offset)
  const normaliser = new Normaliser(formulas, domains, (x) => leaves[x], options.mayRelax)
  const folding = yield* definitions.fold(
    normaliser,
    leaves,
    bounds,
    (x) => free.has(x),
    pace,
    (x) => tied.has(x),
  )
  const reading = yield* read(parts, normaliser, pace, folding)
  const hasDependents = parts.constraints.some(
    ({ part }) =>
      part.kind === 'typed' &&
      part.defines &&
      part.scope.length > 2 &&
      !folding.folded.has(part.defines.variable),
  )
  for (const x of equals.keys()) folding.folded.set(x, leaves[x])
  const draft = new Draft(model, bounds, folding.folded)
  for (const factor of factors) draft.factors.push(factor)
  for (const constraint of constraints) draft.constraints.push(constraint)
  const { costs } = reading
  const rows = yield* withCasesMerged(
    isInfeasible ? [formulas.constant(0)] : reading.conditions,
    formulas,
    pace,
  )
  const amounts = costs.flatMap(({ terms }) => terms.map(({ operand }) => operand))
  const precedences = new PrecedenceGraph(rows, amounts, formulas, pace)
  const conditions = yield* withCliquesMerged(rows, precedences, formulas, pace)
  let bytes = 0
  const charge = (triples: number) =>
    memory.require((bytes += BYTES_PER_TRANSITION * triples), 'the transitions of the automata')
  for (const automaton of automata)
    for (const tie of yield* unroll(automaton, draft, normaliser, pace, charge)) conditions.push(tie)
  const isListed = (x: number) => listed[x] !== 0 || !isRange(domains.variables[x])
  return {
    draft,
    formulas,
    conditions,
    costs,
    precedences,
    isRelaxed: normaliser.isRelaxed,
    hasDependents,
    confinement,
    isListed,
  }
}
