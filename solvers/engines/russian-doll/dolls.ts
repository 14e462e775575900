import type { Archive, Found } from '../../../src/fronts/archive.js'
import { archiveOfTies, createArchive } from '../../../src/fronts/archives/create.js'
import { SetAlgebra } from '../../../src/fronts/set-algebra.js'
import type { Rows } from '../../../src/fronts/space.js'
import type { Problem } from '../../../src/problem/problem.js'
import type { Steps } from '../../../src/run/pace.js'
import { Run } from '../../../src/run/run.js'
import type { BoundSet } from '../../../src/search.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import { DepthFirstSearch } from '../search/depth-first.js'
import { SearchState } from '../search/state.js'
import { completions } from './completion.js'
import { DollBound, type Knowledge } from './doll-bound.js'
import { Nest } from './nest.js'
import type { Doll } from './paper-bound.js'
import { Records } from './records.js'
import { Residuals } from './residuals.js'

/** Solves the dolls of a problem from the smallest out. Each keeps every value that no other covers. */
export class Dolls<A> {
  private readonly nest: Nest<A>
  private readonly dolls: Doll<A>[] = []
  private readonly knowledge: Knowledge<A>
  /** The first variable of the largest doll that is solved, and its solutions. */
  private solved: number
  private solutions: Found<A>
  /** The archive of the whole, by places. */
  private readonly outermost: Run<A>
  private completed?: Found<A>
  private bytes = 0

  /** @param run On a partial space, so that its archive keeps what no other value covers. */
  constructor(
    private readonly run: Run<A>,
    order: readonly number[],
    private readonly specialized: boolean,
  ) {
    this.nest = new Nest(run.problem, order)
    const { problem } = this.nest
    this.solved = order.length
    this.solutions = { values: problem.space.unit(), assignments: [new Int32Array(order.length)] }
    this.dolls[this.solved] = { front: problem.space.unit(), unions: new Map() }
    this.outermost = new Run(problem, run)
    this.knowledge = {
      dolls: this.dolls,
      residuals: new Residuals(problem, run.pace),
      records: new Records(problem.space, Math.min(run.memory.bytes / 2, run.pace.thresholds.memoBytes)),
    }
  }

  *solve(): Steps {
    const { run, nest, outermost } = this
    run.bound = () => this.bound()
    run.flush = () => this.flush()
    this.flush()
    while (this.solved > 1 && this.solutions.values.length > 0) yield* this.solveDoll(this.solved - 1)
    if (this.solutions.values.length === 0) return
    for (const known of run.archive.found().assignments) outermost.offer(nest.placed(known))
    // Resources that are not lanes are checked by pricing in full.
    for (const known of this.solutions.assignments) {
      const assignment = known.slice()
      for (assignment[0] = 0; assignment[0] < nest.problem.sizes[0]; assignment[0]++)
        outermost.offer(assignment)
      if (run.pace.due(0)) yield
    }
    yield* this.search(0, nest.problem, () => outermost.archive)
    for (const found of outermost.archive.found().assignments) {
      run.offer(nest.restored(found))
      if (run.pace.due(0)) yield
    }
    run.flush = undefined
  }

  /** After `solve`, searches the whole again for the assignments that tie, which the dolls drop. */
  *listTies(whole: Run<A>): Steps {
    const { nest } = this
    const { space, resources } = whole.problem
    const ties = archiveOfTies(whole.archive, space, whole.memory, (own) => nest.restored(own as Int32Array))
    const problem = {
      ...nest.problem,
      resources: resources.map((used) => ({ ...used, scope: nest.placesOf(used.scope) })),
    }
    const known = whole.archive.found()
    known.assignments.forEach((assignment, row) => ties.offer(known.values, row, nest.placed(assignment)))
    whole.flush = () => {
      const { values, assignments } = ties.found()
      assignments.forEach((assignment, row) => whole.archive.offer(values, row, nest.restored(assignment)))
    }
    do yield* this.search(0, problem, () => ties)
    while (ties.reopen())
    whole.flush()
    whole.flush = undefined
  }

  private *solveDoll(start: number): Steps {
    const { nest, run } = this
    const problem = nest.doll(start)
    const whole = createArchive(problem.space, run.memory)
    const archives = Array.from({ length: problem.sizes[start] }, () =>
      this.specialized ? createArchive(problem.space, run.memory) : whole,
    )
    yield* this.extendInto(archives, start)
    yield* this.search(start, problem, (value) => archives[value])
    const byValue = this.specialized ? archives.map((archive) => archive.found()) : undefined
    for (const { values, assignments } of byValue ?? []) {
      for (let row = 0; row < values.length; row++) {
        whole.offer(values, row, assignments[row])
        if (run.pace.due(whole.cost)) yield
      }
      this.bytes += values.bytes
    }
    this.solutions = whole.found()
    const front = this.solutions.values
    this.dolls[start] = { front, byValue: byValue?.map(({ values }) => values), unions: new Map() }
    this.solved = start
    run.memory.require((this.bytes += front.bytes), 'the fronts of the dolls')
    run.tally.add('dolls')
    run.tally.peak('largestDollFront', front.length)
  }

  /** The upper bound set: each solution of the last doll, with each value of the new variable. */
  private *extendInto(archives: readonly Archive<A>[], start: number): Steps {
    const { nest, run } = this
    const { values, assignments } = this.solutions
    const extended = values.space.rows()
    for (let row = 0; row < values.length; row++) {
      const assignment = assignments[row].slice()
      for (const [value, archive] of archives.entries()) {
        assignment[start] = value
        extended.reset(values, row)
        if (nest.extend(start, assignment, extended)) archive.offer(extended, 0, assignment)
        if (run.pace.due(archive.cost + assignment.length + nest.added[start].length)) yield
      }
    }
  }

  /** One search for each value of the doll's first variable; values that share an archive share its cuts. */
  private *search(start: number, problem: Problem<A>, archiveFor: (value: number) => Archive<A>): Steps {
    const { run } = this
    const valueOrders: (readonly number[] | undefined)[] = []
    const fixedValues = (x: number) => (valueOrders[x] ??= this.byPopularity(x))
    for (let value = 0; value < problem.sizes[start]; value++) {
      if (run.pace.due(24 * (problem.terms.length + problem.sizes.length))) yield
      const state = new SearchState(problem, archiveFor(value), run.pace)
      if (!state.start()) return
      const bound = new DollBound(state, start, this.knowledge, run)
      let feasible = true
      for (let x = 0; feasible && x <= start; x++) {
        bound.pass()
        feasible = state.assign(x, x === start ? value : 0)
        if (run.pace.due(10)) yield
      }
      run.tally.nodes++
      const strategy = {
        bound,
        nextVariable: () => state.depth,
        fixedValues,
        onExplored: () => bound.learn(),
      }
      if (feasible) yield* new DepthFirstSearch(state, strategy, run).explore()
    }
  }

  /** A variable's values, with those that the last doll's solutions take most often first. */
  private byPopularity(x: number): number[] {
    const votes = new Array<number>(this.nest.problem.sizes[x]).fill(0)
    for (const assignment of this.solutions.assignments) votes[assignment[x]]++
    return [...votes.keys()].sort((a, b) => votes[b] - votes[a])
  }

  /** The last doll's front, times the best that each term outside it can do. */
  private bound(): BoundSet<A> {
    const { nest, run } = this
    const terms = nest.added.slice(0, this.solved).flat()
    const bound: Rows<A> | undefined = simpleRootBound({ ...nest.problem, terms }, run.pace)
    if (bound) new SetAlgebra(nest.problem.space, run.pace).multiply(bound, this.solutions.values)
    return bound
  }

  private flush(): void {
    const { nest, run, solutions } = this
    for (const found of this.outermost.archive.found().assignments) run.offer(nest.restored(found))
    if (this.completed === solutions) return
    this.completed = solutions
    for (const assignment of completions(nest, this.solved, solutions)) run.offer(nest.restored(assignment))
  }
}
