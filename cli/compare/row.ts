import { percent } from '../../src/algebra/gap.js'
import { endsWithin, type Reason, type Result, type Status } from '../../src/run/result.js'
import { workersIn } from '../../src/run/stats.js'
import { BAD_INPUT } from '../exit-codes.js'
import type { Ended } from './launch.js'

/** One run. The keys are the columns of the CSV file, in order. */
export interface Row {
  readonly problem: string
  readonly setting: string
  readonly status: Status | 'refused' | 'failed'
  readonly reason?: Reason
  readonly seconds?: number
  readonly processSeconds: number
  readonly nodes?: number
  readonly cuts?: number
  readonly peakMegabytes?: number
  readonly solutions?: number
  /** This and the bound are given where there is one value. */
  readonly value?: number | string
  readonly bound?: number | string
  readonly engine?: string
  /** With an earlier run on the problem. */
  readonly disagreement?: string
  readonly message?: string
  /** As in a result. It has no column: the message says it. */
  readonly partial?: true
  /** Of a run that has ended within its `epsilon`. It has no column either. */
  readonly gap?: number
}

export const COLUMNS = [
  ...(['problem', 'setting', 'status', 'reason', 'seconds', 'processSeconds', 'nodes', 'cuts'] as const),
  ...(['peakMegabytes', 'solutions', 'value', 'bound', 'engine', 'disagreement', 'message'] as const),
] satisfies (keyof Row)[]

/** Whether it has proved what it was asked to. */
export const isProved = ({ status, gap }: Row): boolean =>
  status === 'optimal' || status === 'infeasible' || gap !== undefined

export const isRefused = ({ status }: Row): boolean => status === 'refused'

export const isFault = ({ status, disagreement }: Row): boolean =>
  status === 'failed' || disagreement !== undefined

const rounded = (amount: number): number => Number(amount.toFixed(4))

function sole(values: readonly unknown[] = []): number | string | undefined {
  const texts = new Set(values.map((value) => JSON.stringify(value)))
  return texts.size !== 1 ? undefined : typeof values[0] === 'number' ? values[0] : [...texts][0]
}

/** @param result As JSON has it; absent if the process gave none. */
export function figuresOf(
  { code, message, seconds }: Ended,
  result?: Result<unknown>,
  epsilon?: number,
): Omit<Row, 'problem' | 'setting'> {
  const processSeconds = rounded(seconds)
  if (code === 'killed')
    return { status: 'failed', processSeconds, message: 'it was killed, long after its time limit' }
  if (!result) return { status: code === BAD_INPUT ? 'refused' : 'failed', processSeconds, message }
  const { status, reason, solutions, bound, stats, warnings, partial } = result
  const { engines } = stats
  const gap = endsWithin(epsilon, result) ? result.gap : undefined
  const notes = [
    ...(partial ? ['there may be more optimal solutions'] : []),
    ...(gap === undefined ? [] : [`within epsilon, with a gap of ${percent(gap)}`]),
    ...warnings,
  ]
  return {
    status,
    reason,
    seconds: rounded(stats.seconds),
    processSeconds,
    nodes: stats.nodes,
    cuts: engines.reduce((sum, { cuts }) => sum + cuts, 0),
    peakMegabytes: rounded(Math.max(0, ...engines.map(({ peakMegabytes }) => peakMegabytes))),
    solutions: solutions.length,
    value: sole(solutions.map(({ value }) => value)),
    bound: sole(bound),
    engine: workersIn(engines)
      .map(({ name }) => name)
      .join(' '),
    message: notes.join('; ') || undefined,
    partial,
    gap,
  }
}
