import {
  denied,
  type Formula,
  isDisjunction,
  limitsOf,
  type Task,
  tasksOf,
  termsOf,
} from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { PrecedenceGraph } from './precedence-graph.js'
import { unlessTooLong } from '../../src/expressions/normaliser.js'

/** A condition that keeps two tasks apart, unless one of its excuses holds. */
interface Pair {
  readonly condition: Formula
  readonly tasks: readonly Task<Formula>[]
  readonly excuses: readonly Formula[]
}

/** The tasks that keep a difference of two variables out of an interval, if it holds 0. */
function tasksAround(limited: Formula, atLeast: number, atMost: number, formulas: Formulas) {
  const { operands, coefficients } = termsOf(limited)
  const isDifference = coefficients.join() === '1,-1' && operands.every(({ op }) => op === 'variable')
  if (!isDifference || atLeast > 0 || atMost < 0 || atMost - atLeast === Infinity) return undefined
  const durations = [1 - atLeast, atMost + 1].map((length) => formulas.constant(length))
  return operands.map((start, at) => ({ start, duration: durations[at], demand: formulas.constant(1) }))
}

function tasksIn(alternatives: readonly Formula[], formulas: Formulas): Task<Formula>[] | undefined {
  if (alternatives.length === 1) {
    const [own] = alternatives
    const gap = denied(own)
    if (own.op === 'no-overlap') return tasksOf(own.operands)
    return gap?.op === 'within' ? tasksAround(gap.operands[0], gap.atLeast, gap.atMost, formulas) : undefined
  }
  const limits = alternatives.length === 2 ? alternatives.map(limitsOf) : []
  const below = limits.find((own) => own?.atLeast === -Infinity)
  const above = limits.find((own) => own?.atMost === Infinity)
  return below && above?.limited === below.limited
    ? tasksAround(below.limited, below.atMost + 1, above.atLeast - 1, formulas)
    : undefined
}

function pairOf(condition: Formula, formulas: Formulas): Pair | undefined {
  const alternatives = isDisjunction(condition) ? condition.operands : [condition]
  const excuses = alternatives.filter(({ sole }) => sole >= 0)
  const rest = alternatives.filter(({ sole }) => sole < 0)
  const tasks = tasksIn(rest, formulas)
  return tasks?.length === 2 ? { condition, tasks, excuses } : undefined
}

/** An excuse may stand for the absence of either task. It goes to the one that it is seen with more often. */
function withAbsences(pairs: readonly Pair[], formulas: Formulas): Task<Formula>[][] {
  const counts = new Map<string, number>()
  const keyOf = (excuse: Formula, { start }: Task<Formula>) => `${excuse.id} ${start.id}`
  for (const { tasks, excuses } of pairs)
    for (const key of excuses.flatMap((excuse) => tasks.map((task) => keyOf(excuse, task))))
      counts.set(key, (counts.get(key) ?? 0) + 1)
  return pairs.map(({ tasks, excuses }) => {
    const ownerOf = (excuse: Formula) =>
      Number(counts.get(keyOf(excuse, tasks[1]))! > counts.get(keyOf(excuse, tasks[0]))!)
    return tasks.map((task, at) => {
      const own = excuses.filter((excuse) => ownerOf(excuse) === at)
      return { ...task, demand: formulas.all([task.demand, formulas.not(formulas.any(own))]) }
    })
  })
}

interface Vertex {
  readonly task: Task<Formula>
  /** The conditions that have not been tried yet. */
  readonly edges: Map<Vertex, Formula>
}

/**
 * Joins conditions that keep pairs of tasks apart, or of numbers different, into a `no-overlap` for each clique that a
 * greedy search finds. That sees at once when the tasks cannot all fit.
 */
export function* withCliquesMerged(
  conditions: readonly Formula[],
  graph: PrecedenceGraph,
  formulas: Formulas,
  pace: Pace,
): Steps<Formula[]> {
  const pairs = conditions.flatMap((condition) => pairOf(condition, formulas) ?? [])
  const vertices = new Map<string, Vertex>()
  function vertexOf(task: Task<Formula>): Vertex {
    const key = `${task.start.id} ${task.duration.id} ${task.demand.id}`
    return vertices.get(key) ?? vertices.set(key, { task, edges: new Map() }).get(key)!
  }
  for (const [at, tasks] of withAbsences(pairs, formulas).entries()) {
    const [a, b] = tasks.map(vertexOf)
    if (a === b) continue
    a.edges.set(b, pairs[at].condition)
    b.edges.set(a, pairs[at].condition)
    if (pace.due(300)) yield
  }
  // People leave out the pairs that an order keeps apart already, such as two steps of one job.
  const precedes = (a: Vertex, b: Vertex) => graph.followersOf(a.task).has(b.task.start)
  const areApart = (a: Vertex, b: Vertex) => a.edges.has(b) || precedes(a, b) || precedes(b, a)
  const kept = new Set(conditions)
  for (const vertex of vertices.values()) {
    for (const first of vertex.edges.keys()) {
      const clique = [vertex, first]
      const candidates = new Set([...vertex.edges.keys(), ...first.edges.keys()])
      for (const other of candidates)
        if (clique.every((own) => own !== other && areApart(own, other))) clique.push(other)
      if (pace.due(30 * candidates.size + 20 * clique.length ** 2)) yield
      const whole =
        clique.length > 2 && unlessTooLong(() => formulas.noOverlap(clique.map(({ task }) => task)))
      if (!whole) {
        first.edges.delete(vertex)
        vertex.edges.delete(first)
        continue
      }
      for (const { edges: own } of clique) {
        for (const other of clique) {
          kept.delete(own.get(other)!)
          own.delete(other)
        }
      }
      kept.add(whole)
    }
  }
  return [...kept]
}
