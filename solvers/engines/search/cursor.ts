import { PrefsolveError } from '../../../src/errors.js'
import { OPEN } from '../../../src/model/tuples.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { type BoundSet, isPending, type SearchNode } from '../../../src/search.js'
import { show } from '../../../src/show.js'
import { lookAheadBound } from '../../relaxations/look-ahead/look-ahead.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import type { Strategy } from './depth-first.js'
import { NodeLog } from './node-log.js'
import { SearchState } from './state.js'
import { strategyFor } from './strategy.js'

/** A place in the search tree, for an engine that chooses its own way through. Variables and values are indices. */
export interface SearchCursor<A> {
  /** The current node. */
  readonly node: SearchNode<A>
  /** The open variable that the option `variableOrder` picks, or that the bound needs next. */
  nextVariable(): number
  /** Those that it has left, in the domain's order unless `valueOrder` says otherwise. */
  valuesOf(variable: number): readonly number[]
  /**
   * Goes down to a child: it propagates, bounds, and offers an assignment that is complete. True if there is more to
   * search below. Whatever it returns, `leave` must follow.
   */
  enter(variable: number, value: number): Steps<boolean>
  /** Goes back to the parent. */
  leave(): void
}

function refuse(method: string, detail: string): never {
  throw new PrefsolveError('invalid-plugin', detail, { place: `cursor.${method}` })
}

class Cursor<A> implements SearchCursor<A> {
  /** For each node on the path, its number in the trace; undefined if nothing is below it. */
  readonly path: (number | undefined)[] = []
  private readonly log: NodeLog<A>

  constructor(
    readonly node: SearchState<A>,
    private readonly strategy: Strategy<A>,
    private readonly run: Run<A>,
  ) {
    this.log = new NodeLog(node, run.tally)
  }

  nextVariable(): number {
    return this.strategy.nextVariable()
  }

  valuesOf(variable: number): readonly number[] {
    const values = this.node.store.valuesOf(variable)
    const wanted = this.strategy.orderValues?.(variable, values) ?? []
    return [...new Set([...wanted.filter((value) => values.includes(value)), ...values])]
  }

  /** True if there is anything to search. */
  *enterRoot(): Steps<boolean> {
    const { log } = this
    if (this.node.isComplete) return log.offer(log.root(undefined))
    const bound = yield* this.bound()
    return this.arriveAt(log.root(bound), bound)
  }

  *enter(variable: number, value: number): Steps<boolean> {
    const { node, log, path } = this
    const parent =
      path.at(-1) ?? refuse('enter', 'nothing is below this node; call leave() after each enter()')
    const due = this.strategy.bound.order?.[node.depth] ?? variable
    if (node.assignment[variable] !== OPEN)
      refuse('enter', `${show(variable)} is no open variable; was leave() called after each enter()?`)
    if (variable !== due)
      refuse('enter', 'this bound fixes the order, so take the variable from nextVariable()')
    if (!Number.isInteger(value) || value < 0 || value >= node.problem.sizes[variable])
      refuse('enter', `${show(value)} is not the index of a value`)
    if (this.run.pace.due(20 + node.archive.cost)) yield
    node.store.save()
    if (!log.assign(parent, variable, value)) {
      path.push(undefined)
      return false
    }
    const bound = yield* this.bound()
    return this.arriveAt(log.branch(parent, variable, value, bound), bound)
  }

  leave(): void {
    const { store } = this.node
    if (this.path.length <= 1) refuse('leave', 'the root has no parent')
    this.path.pop()
    store.restore(store.level - 1)
  }

  private *bound(): Steps<BoundSet<A>> {
    this.log.arrive()
    const pending = this.strategy.bound.evaluate()
    return isPending(pending) ? yield* pending : pending
  }

  private arriveAt(traced: number, bound: BoundSet<A>): boolean {
    const isOpen = !bound || !this.node.archive.cutsAll(bound) || this.log.close(traced, bound)
    this.path.push(isOpen ? traced : undefined)
    return isOpen
  }
}

/**
 * Sets up a search with the problem's propagators and the bound that the options name, by default `look-ahead`. It hands
 * the root to `explore`, unless there is nothing to search. Nodes and cuts are counted and traced.
 */
export function* searchFromRoot<A>(run: Run<A>, explore: (cursor: SearchCursor<A>) => Steps<unknown>): Steps {
  const { problem, archive, pace, settings } = run
  run.bound = () => simpleRootBound(problem, pace)
  const state = new SearchState(problem, archive, pace, settings.propagation)
  if (!state.start()) return
  const strategy = yield* strategyFor(state, run, settings.bound ?? lookAheadBound.name)
  const cursor = new Cursor(state, strategy, run)
  if (yield* cursor.enterRoot()) yield* explore(cursor)
  if (cursor.path.length > 1)
    refuse('leave', 'the search ended below the root; call leave() after each enter()')
  strategy.bound.finish?.()
}
