import { type Decomposer, intervalIn, type Named, namedOf } from './decomposition.js'
import { type Formula, type Task, tasksOf } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import type { Pace } from '../../src/run/pace.js'
import type { PastDomains, Propagator, Removal } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'

/** For each pair of tasks, the condition that one is absent, or ends before the other starts. */
export function* disjunctionsOf({ operands }: Formula, formulas: Formulas): Generator<Formula> {
  const tasks = tasksOf(operands)
  const ends = tasks.map(({ start, duration }) => formulas.total([start, duration]))
  const absences = tasks.map(({ present }) => formulas.not(present))
  for (let j = 1; j < tasks.length; j++) {
    for (let i = 0; i < j; i++) {
      const orders = [formulas.atMost(ends[i], tasks[j].start), formulas.atMost(ends[j], tasks[i].start)]
      yield formulas.any([absences[i], absences[j], ...orders])
    }
  }
}

/** A check takes time in the square of the tasks. */
const MOST_TASKS = 256

/** A task that may be present, at its shortest: it lies between `from` and `to`. */
interface Span {
  readonly task: Task<Named>
  readonly from: number
  readonly to: number
  readonly length: number
  readonly isPresent: boolean
}

/**
 * Overload checking (Wolf and Schrader, 2005): the tasks that must lie in a window must fit in it. Orders of pairs
 * would find that out only by trying them all.
 */
class Overload implements Propagator {
  readonly scope: readonly number[]

  constructor(
    private readonly store: Store,
    private readonly tasks: readonly Task<Named>[],
    private readonly pace: Pace,
  ) {
    const variables = tasks.flatMap((task) => Object.values(task).map(({ variable }: Named) => variable))
    this.scope = [...new Set(variables)].filter((x) => x >= 0)
  }

  /** The latest first. */
  private spansIn(domains: Pick<PastDomains, 'low' | 'high'>): Span[] {
    const spans: Span[] = []
    for (const task of this.tasks) {
      const present = intervalIn(domains, task.present)
      const length = present.high > 0 ? intervalIn(domains, task.duration).low : 0
      if (length <= 0) continue
      const { low, high } = intervalIn(domains, task.start)
      spans.push({ task, from: low, to: high + length, length, isPresent: present.low > 0 })
    }
    this.pace.work += 30 * this.tasks.length + spans.length ** 2
    return spans.sort((a, b) => b.from - a.from)
  }

  /** The first window that is too short for its present tasks, alone or with one that may be absent. */
  private overloaded(spans: readonly Span[]): { from: number; to: number; optional?: Span } | undefined {
    for (const { to } of spans) {
      let load = 0
      let optional: Span | undefined
      for (const span of spans) {
        if (span.to > to) continue
        if (span.isPresent) load += span.length
        else if (span.length > (optional?.length ?? 0)) optional = span
        if (load > to - span.from) return { from: span.from, to }
        if (optional && load + optional.length > to - span.from) return { from: span.from, to, optional }
      }
    }
    return undefined
  }

  propagate(): boolean {
    const window = this.overloaded(this.spansIn(this.store))
    if (!window?.optional) return !window
    const { variable, offset } = window.optional.task.present
    return this.store.restrict(variable, -offset, -offset)
  }

  /** The same domains give the same window. */
  explain(past: PastDomains, removal?: Removal): void {
    const spans = this.spansIn(removal ? past : this.store)
    const { from, to, optional } = this.overloaded(spans)!
    const inside = spans.filter(
      (own) => own === optional || (own.isPresent && own.from >= from && own.to <= to),
    )
    const latest = inside.reduce((end, { length }) => end + length, from - 1)
    const blame = ({ variable, offset }: Named, low: number, high: number) =>
      variable >= 0 && past.blame(variable, Math.max(0, low - offset), high - offset)
    for (const { task, length, isPresent } of inside) {
      blame(task.start, -Infinity, from - 1)
      blame(task.start, latest - length + 1, Infinity)
      blame(task.duration, -Infinity, length - 1)
      if (isPresent) blame(task.present, 0, 0)
    }
  }
}

/** For a `no-overlap` that must hold, beside its disjunctions. */
export function checkOverload({ operands }: Formula, decomposer: Decomposer): void {
  const { length } = tasksOf(operands)
  if (!decomposer.post || length < 3 || length > MOST_TASKS) return
  const tasks = tasksOf(operands.map((operand) => namedOf(decomposer.variable(operand))))
  decomposer.post((store, pace) => new Overload(store, tasks, pace))
}
