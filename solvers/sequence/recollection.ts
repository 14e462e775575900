import { components, graphOf } from '../../src/graph/graph.js'
import { boundNeedsModel } from '../../src/plugin.js'
import { inSpace } from '../../src/problem/parts.js'
import type { Steps } from '../../src/run/pace.js'
import { type Outcome, Run, type Solver, untilSettled } from '../../src/run/run.js'
import { startFrom, type WarmStart } from '../../src/run/warm-start.js'
import { solveByParts } from '../engines/decomposition/by-parts.js'
import { type Content, contentOf, sameContent } from './content.js'

/** A component, and the assignments that answer it once they are proved. */
interface Entry<A> {
  readonly content?: Content<A>
  answer?: readonly Int32Array[]
}

/** The same run without limits, which are left to its archive. */
function withoutLimits<A>(run: Run<A>): Run<A> {
  const { space } = run.problem
  return run.on(inSpace(run.problem, space.forPart(space.limits.map(() => Infinity))))
}

/** What one problem of a sequence leaves to the next: its solutions, and the answers of its components. */
export class Recollection {
  /** The latest solutions that any problem had. */
  warmStart?: WarmStart
  /** By key. An entry's values are read only with the algebra that made them, or one that is the same. */
  private entries = new Map<string, Entry<unknown>[]>()

  /** @param takesParts Whether the engine can work on a part of a problem, which has no model. */
  constructor(
    private readonly engine: Solver,
    private readonly takesParts: boolean,
  ) {}

  *solve<A>(run: Run<A>): Steps<Outcome> {
    // Such an answer is no proof, and parts know nothing of a gap.
    if (run.archive.tolerance) return yield* this.engine.solve(run)
    const { sizes, terms, resources } = run.problem
    const groups = components(graphOf({ sizes, terms: [...terms, ...resources] }))
    const earlier = this.entries
    const later = new Map<string, Entry<unknown>[]>()
    run.tally.add('components', groups.length)
    run.tally.add('reusedComponents', 0)
    /** Looks a run up, and files it for the next problem. */
    const entryFor = (part: Run<A>, count: number): Entry<A> => {
      const content = contentOf(part)
      if (!content) return {}
      const alike = (earlier.get(content.key) ?? []) as Entry<A>[]
      const known = alike.find((old) => old.answer && old.content && sameContent(old.content, content))
      const entry = { content, answer: known?.answer }
      if (known) run.tally.add('reusedComponents', count)
      if (!later.has(content.key)) later.set(content.key, [])
      later.get(content.key)?.push(entry as Entry<unknown>)
      this.entries = later
      return entry
    }

    const splits = this.takesParts && !boundNeedsModel(run.registry, run.settings.bound)
    if (!splits || groups.length <= 1 || run.archive.listsTies) {
      const entry = entryFor(run, groups.length)
      // With a count, old solutions could take the places of the known answer.
      if (!entry.answer) yield* this.warmUp(run)
      return yield* this.answer(run, entry)
    }
    yield* this.warmUp(run)
    // Constants go to the first group, and so get one that no component shares.
    const parts = terms.some(({ scope }) => scope.length === 0) ? [[], ...groups] : groups
    const entries: Entry<A>[] = []
    // Limits couple the components, so a front cut to them would not outlast a change elsewhere.
    const open = withoutLimits(run)
    const outcome = yield* untilSettled(run, () =>
      solveByParts(open, parts, (part, at) =>
        this.answer(part, (entries[at] ??= entryFor(part, Math.sign(parts[at].length)))),
      ),
    )
    if (outcome === 'proved') return outcome
    // An approximate engine has stopped at one part, which leaves no solution of the whole.
    run.bound = run.flush = undefined
    return yield* this.engine.solve(run)
  }

  private *warmUp<A>(run: Run<A>): Steps {
    if (this.warmStart && run.model) yield* startFrom(run, run.model.domains, this.warmStart)
  }

  private *answer<A>(run: Run<A>, entry: Entry<A>): Steps<Outcome> {
    if (entry.answer) {
      for (const assignment of entry.answer) {
        run.offer(assignment)
        if (run.pace.due(run.archive.cost)) yield
      }
      return 'proved'
    }
    const outcome = yield* untilSettled(run, () => this.engine.solve(run))
    if (outcome === 'proved') entry.answer = [...run.archive.found().assignments]
    return outcome
  }
}
