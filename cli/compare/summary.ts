import { type Column, table } from '../print/layout.js'
import { plural, printable } from '../print/text.js'
import { isFault, isProved, isRefused, type Row } from './row.js'

/** Added before a mean is taken and then taken off, so that a run with no nodes or no time does not make it zero. */
const SHIFTS = { seconds: 0.001, nodes: 1 }

function geometricMean(rows: readonly Row[], key: keyof typeof SHIFTS): number {
  const logarithms = rows.map((row) => Math.log(SHIFTS[key] + (row[key] ?? 0)))
  return Math.max(0, Math.exp(logarithms.reduce((a, b) => a + b, 0) / rows.length) - SHIFTS[key])
}

export function rowInBrief({
  problem,
  setting,
  status,
  reason,
  seconds,
  message,
  disagreement,
}: Row): string {
  const detail = [seconds === undefined ? '' : `${seconds.toFixed(2)} s`, message].filter(Boolean).join('; ')
  const fault = disagreement ? `; DISAGREES with ${disagreement}` : ''
  return `${problem}, ${setting}: ${status}${reason ? ` (${reason})` : ''}, ${detail}${fault}`
}

/** Means are taken only over the problems that every setting proves, since a run cut short has no time to give. */
export function summaryOf(rows: readonly Row[], settings: readonly string[]): string[] {
  const isCommon = (problem: string) =>
    rows.filter((row) => row.problem === problem && isProved(row)).length === settings.length
  const problems = [...new Set(rows.map(({ problem }) => problem))]
  const common = new Set(problems.filter(isCommon))
  const bySetting = settings.map((name) => rows.filter(({ setting }) => setting === name))
  const column = (heading: string, cellOf: (own: Row[]) => number | string): Column => ({
    heading,
    cells: bySetting.map((own) => String(cellOf(own))),
    align: 'right',
  })
  const isOf = (kind: Row['status']) => (row: Row) => row.status === kind && !isProved(row)
  const others = (['unproved', 'refused', 'failed'] as const).filter((kind) => rows.some(isOf(kind)))
  const means = (['seconds', 'nodes'] as const).map((key) =>
    column(key, (own) =>
      geometricMean(
        own.filter(({ problem }) => common.has(problem)),
        key,
      ).toFixed(key === 'nodes' ? 0 : 3),
    ),
  )
  const partial = rows.filter((row) => row.partial).length
  const faults = rows.filter((row) => isFault(row) || isRefused(row))
  return [
    ...table([
      { heading: 'setting', cells: settings, align: 'left' },
      column('proved', (own) => own.filter(isProved).length),
      ...others.map((kind) => column(kind, (own) => own.filter(isOf(kind)).length)),
      ...(common.size > 0 ? means : []),
    ]),
    '',
    common.size > 0
      ? `Seconds and nodes are geometric means over the problems that every setting proves: ${common.size} of ${problems.length}.`
      : 'No problem is proved by every setting, so there are no means.',
    ...(partial > 0
      ? [`Under --task one or --count, ${plural(partial, 'proof')} may be of only part of the front.`]
      : []),
    ...(rows.some(({ gap }) => gap !== undefined)
      ? ['A run that ends within its --epsilon counts as proved.']
      : []),
    ...(rows.some(({ disagreement }) => disagreement) ? [] : ['No two runs disagree.']),
    ...faults.map((row) => printable(rowInBrief(row))),
  ]
}
