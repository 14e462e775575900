// The search tree and the bucket tree of the engines that did the work, from the trace of their run.
import type { TraceEvent } from '../../src/run/trace-events.js'
import type { BucketData, SearchNodeData, TreeData } from './data.js'
import { MOST_EVENTS } from './trace.js'

/** A larger picture teaches nothing. */
const MOST_DRAWN = 120

type Draft = { -readonly [K in keyof SearchNodeData]: SearchNodeData[K] }

interface Values<A> {
  /** The position of a value in the page's pool. */
  add(value: A): number
  isOptimal(value: A): boolean
}

function searchNodes<A>(events: readonly TraceEvent<A>[], values: Values<A>): Draft[] {
  const nodes = new Map<number, Draft>()
  let [solutions, latest]: [number, { readonly value: A } | undefined] = [0, undefined]
  events.forEach((event, step) => {
    if (event.type === 'root' || event.type === 'branch') {
      const parent = event.type === 'branch' ? nodes.get(event.parent) : undefined
      if (parent) parent.step ??= step
      if (nodes.size === MOST_DRAWN) return
      const bound = event.bound?.map((value) => values.add(value))
      const branch = event.type === 'branch' && {
        parent: event.parent,
        variable: event.variable,
        values: event.areEnds ? [event.values.join(' to ')] : event.values.map(String),
      }
      nodes.set(event.node, { id: event.node, ...branch, bound })
    }
    // A solution of the whole problem is told just before its leaf.
    if (event.type === 'solution') latest = event
    const node = event.type === 'cut' || event.type === 'leaf' ? nodes.get(event.node) : undefined
    if (node) node.step ??= step
    if (node && event.type === 'cut') node.cause = event.cause
    if (node && event.type === 'leaf') {
      const solution = events[step - 1] === latest ? latest : undefined
      node.leaf = { number: ++solutions, isOptimal: !!solution && values.isOptimal(solution.value) }
      if (solution) node.bound = [values.add(solution.value)]
    }
  })
  return [...nodes.values()]
}

export function treesOf<A>(
  trace: readonly TraceEvent<A>[],
  engines: readonly string[],
  values: Values<A>,
): TreeData[] {
  return engines.flatMap((engine) => {
    const events = trace.filter((event) => event.engine === engine)
    const total = events.filter(({ type }) => type === 'root' || type === 'branch').length
    const buckets: BucketData[] = events.filter((event) => event.type === 'bucket')
    const isFull = trace.length >= MOST_EVENTS
    const nodes = searchNodes(events, values)
    const search: TreeData[] = total > 1 ? [{ engine, nodes, isWhole: total <= MOST_DRAWN && !isFull }] : []
    const isBrokenOff = isFull && trace.at(-1)?.type === 'bucket'
    const areDrawn = buckets.length > 0 && buckets.length <= MOST_DRAWN && !isBrokenOff
    return areDrawn ? [...search, { engine, buckets }] : search
  })
}
