import * as D from 'io-ts/lib/Decoder.js'
import { decodeAs, oneOf, refined, wholeFrom } from '../decoding.js'
import { PrefsolveError } from '../errors.js'
import { lookUp } from '../plugin.js'
import { suggestion } from '../show.js'
import { ORDERINGS, PROPAGATIONS, refuseOption, type RunOptions, TASKS, TECHNIQUES } from './options.js'
import type { Registry, Solver } from './run.js'

export type OptionDecoders<Name extends string = string> = Readonly<Record<Name, D.Decoder<unknown, unknown>>>

export const callback = refined('a function', (input) => typeof input === 'function')
export const seconds = refined(
  'a number of seconds, 0 or more',
  (input) => typeof input === 'number' && input >= 0,
)
export const share = refined(
  'a share of at least 0 and below 1, such as 0.02 for 2%',
  (input) => typeof input === 'number' && input >= 0 && input < 1,
)
const flag = refined('a boolean', (input) => typeof input === 'boolean')

const DECODERS: OptionDecoders<keyof RunOptions<unknown>> = {
  solver: D.string,
  task: oneOf(TASKS),
  count: wholeFrom(1),
  epsilon: share,
  timeLimit: seconds,
  nodeLimit: wholeFrom(1),
  memoryLimit: refined('a positive number of megabytes', (input) => typeof input === 'number' && input > 0),
  seed: wholeFrom(0),
  precision: wholeFrom(0, 15),
  packed: refined('a boolean or "infer"', (input) => typeof input === 'boolean' || input === 'infer'),
  guard: flag,
  maxConstraintTable: wholeFrom(0, 2 ** 20),
  warmStart: refined('an earlier result', (input) =>
    Array.isArray((input as { solutions?: unknown })?.solutions),
  ),
  onProgress: callback,
  onTrace: callback,
  order: refined(
    `${ORDERINGS.join(', ')} or a list of variable names`,
    (input) => Array.isArray(input) || ORDERINGS.some((name) => name === input),
  ),
  maxVariables: wholeFrom(1),
  maxTableSize: wholeFrom(1),
  setSize: wholeFrom(1),
  without: refined(
    `a list from ${TECHNIQUES.join(', ')}`,
    (input) => Array.isArray(input) && input.every((name) => TECHNIQUES.includes(name)),
  ),
  firstWidth: wholeFrom(1),
  bound: D.string,
  variableOrder: D.string,
  valueOrder: D.string,
  propagation: oneOf(PROPAGATIONS),
  k: wholeFrom(-1),
  s: wholeFrom(0),
  parameters: refined('an object', (input) => typeof input === 'object' && input !== null),
}

export const OPTION_NAMES = Object.keys(DECODERS)

export function refuseUnknownOptions(options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key))
  if (unknown !== undefined) refuseOption(unknown, `unknown option${suggestion(unknown, known)}`)
}

/** Throws `invalid-options` for an unknown or ill-formed option. */
export function checkBy(options: object, decoders: OptionDecoders): void {
  refuseUnknownOptions(options, Object.keys(decoders))
  for (const [key, value] of Object.entries(options))
    if (value !== undefined) decodeAs('invalid-options', decoders[key], value, `options.${key}`)
}

export function checkOptions<A>(options: RunOptions<A>): void {
  checkBy(options, DECODERS)
  if (options.task === 'ranked' && options.count === undefined)
    refuseOption('count', 'the task "ranked" needs a count: how many of the best assignments to return')
  if (options.epsilon && (options.task === 'all' || options.count !== undefined))
    refuseOption('epsilon', 'it thins a whole front, so it goes with no count, and not with the task "all"')
  if (options.task === 'one' && (options.count ?? 1) !== 1) {
    refuseOption('count', 'the task "one" returns one solution; use "front" or "all" with a count')
  }
}

/** The engine that the options name, once they are known to be sound. */
export function solverFor<A>(options: RunOptions<A>, registry: Registry): Solver {
  checkOptions(options)
  const { solver = 'auto', task = 'front' } = options
  const engine = lookUp(registry.solvers, solver, 'solver')
  if (options.bound) lookUp(registry.bounds, options.bound, 'bound')
  if (options.variableOrder) lookUp(registry.variableOrders, options.variableOrder, 'variableOrder')
  if (options.valueOrder) lookUp(registry.valueOrders, options.valueOrder, 'valueOrder')
  if (!engine.tasks.includes(task)) {
    throw new PrefsolveError('unsupported', `${solver} cannot do the task "${task}"; auto does every task`)
  }
  return engine
}
