import { expect } from 'vitest'
import { createRegistry } from '../../../plugins/registry.js'
import { MemoryExceeded } from '../../../src/run/memory.js'
import { drain, Pace } from '../../../src/run/pace.js'
import { Tally } from '../../../src/run/tally.js'
import { Session } from '../../../src/run/session.js'
import { startRun } from '../../../src/run/start.js'
import { THRESHOLDS } from '../../../src/run/thresholds.js'

export const registry = createRegistry()

export const optimumQuestions = [
  { task: 'front' },
  { task: 'one' },
  { task: 'all' },
  { task: 'front', count: 2 },
  { task: 'all', count: 3 },
]

export const questions = [...optimumQuestions, { task: 'ranked', count: 5 }]

/** With these, a small model goes where only a large one would. */
const LOW = {
  listedRange: 2,
  smallDomain: 2,
  listedCells: 4,
  tabulatedRange: 3,
  listedFunctions: 100,
  denseCells: 4,
  cellsPerListedTuple: 1,
  tabulatedTuples: 4,
  visitedTuples: 8,
  narrowTuples: 2,
  linearTuples: 6,
  exactAssignments: 1,
  plainBits: 0,
  pairwiseRows: 2,
  productBatch: 4,
  witnesses: 4,
  unmergedRows: 3,
  sketchRows: 2,
  listedValues: 2,
  pairedValues: 2,
  orderedTasks: 3,
  regionCorners: 4,
  cornersPerSolution: 1,
  carvedCorners: 3,
  regions: 2,
  relaxedRows: 2,
  miniBucketWork: 400,
  openTuples: 3,
  eagerRows: 0,
  simplexWork: 0.5,
  firstWidth: 1,
  multiplierWork: 1,
  wideNogoods: 1,
  memoBytes: 1000,
  firstSearchWork: 500,
  splitSize: 2,
  learntClauses: 2,
  learningTurn: 300,
  second: 2e4,
  partTurn: 500,
  trivialTable: 1,
  leastComponent: 2,
  firstCluster: 1,
  levelRange: 4,
  leapedLevels: 0,
  manyEntries: 2,
  longFront: 0,
}
expect(Object.keys(LOW)).toEqual(Object.keys(THRESHOLDS))

/** Mostly lowers about half of the thresholds, since one path can hide another; sometimes all, or none. */
export function someThresholds(dice) {
  const mood = dice(4)
  const isLow = () => mood === 0 || (mood < 3 && dice(2) === 0)
  const low = Object.fromEntries(Object.entries(LOW).filter(isLow))
  return { ...THRESHOLDS, ...low }
}

export const paceWith = (quantum, thresholds) => Object.assign(new Pace(quantum), { thresholds })

export const lowered = (thresholds) =>
  Object.keys(LOW).filter((name) => thresholds[name] !== THRESHOLDS[name])

export function* untilMemoryEnds(steps) {
  try {
    return yield* steps
  } catch (thrown) {
    if (thrown instanceof MemoryExceeded) return 'memory'
    throw thrown
  }
}

/** A result with its timings left out. */
export const untimed = (result) =>
  JSON.parse(JSON.stringify(result, (key, value) => (key === 'seconds' ? 0 : value)))

export const reasonFor = (ending) => ({ approximate: 'approximation', memory: 'memory' })[ending]

/** `solve`, with other thresholds and with frequent pauses, so that engines in a race take many turns. */
export function solveWith(model, options, thresholds = THRESHOLDS, own = registry) {
  const session = new Session(model, { guard: false, ...options }, own, paceWith(200, thresholds))
  return session.result(0, reasonFor(drain(untilMemoryEnds(session.steps()))))
}

/** Holds one engine to the oracle, on a question, a path and thresholds that the dice choose. */
export function expectAgreement(model, oracle, { approximate, ...engine }, dice, own = registry) {
  const { tasks } = own.solvers.get(engine.solver)
  const isSmall = ({ task, count }) => task !== 'all' || count || oracle.optima.length <= 500
  const possible = questions.filter((question) => tasks.includes(question.task) && isSmall(question))
  const options = {
    packed: [false, true, true, 'infer'][dice(4)],
    maxConstraintTable: dice(3) > 0 ? 0 : undefined,
    ...possible[dice(possible.length)],
    ...engine,
  }
  const thresholds = someThresholds(dice)
  const result = solveWith(model, options, thresholds, own)
  const faultOfEngine = ({ bound }) => bound !== result.bound && oracle.faultIn({ status: 'unproved', bound })
  // With next to no time for exact totals, a rounded model may stay in doubt.
  const mayDoubt =
    result.reason === 'rounding' && oracle.algebra !== model.algebra && thresholds.second < THRESHOLDS.second
  const fault =
    oracle.faultIn(result, options) ??
    result.stats.engines.map(faultOfEngine).find(Boolean) ??
    (!approximate && !mayDoubt && result.reason)
  if (fault) expect.fail(`${JSON.stringify(options)}, with low ${lowered(thresholds)}: ${fault}`)
  return result
}

/** The same for a front that need only be within a gap. */
export function expectNearness(model, oracle, { approximate, ...engine }, dice) {
  const epsilon = [0.02, 0.1, 0.3, 0.9][dice(4)]
  const options = { epsilon, packed: [false, true, true, 'infer'][dice(4)], ...engine }
  // Too short a second for the front to be found whole first.
  const thresholds = { ...someThresholds(dice), second: [4e3, 2e4][dice(2)] }
  const result = solveWith(model, options, thresholds)
  const faultOfEngine = ({ bound }) => oracle.faultIn({ status: 'unproved', bound })
  const isNear = result.status === 'infeasible' || result.gap <= epsilon
  const fault =
    oracle.faultIn(result) ??
    result.stats.engines.map(faultOfEngine).find(Boolean) ??
    (!approximate &&
      !isNear &&
      result.reason !== 'rounding' &&
      `${result.reason}, with the gap ${result.gap}`)
  if (fault) expect.fail(`${JSON.stringify(options)}, with low ${lowered(thresholds)}: ${fault}`)
  return result
}

/** The run that an engine would be handed. */
export function runOn(model, options = {}, thresholds = THRESHOLDS) {
  const context = { registry, pace: paceWith(1e5, thresholds), tally: new Tally() }
  return drain(startRun(model, { guard: false, ...options }, context)).run
}
