import { percent } from '../../../src/algebra/gap.js'
import type { Reason } from '../../../src/run/result.js'
import type { ReportData } from '../data.js'
import { element, note, section } from './dom.js'
import { goalOf, plural } from './words.js'

const LABELS = { optimal: '✓ Proved optimal', infeasible: '✕ Proved infeasible', unproved: '! Not proved' }

const RANKED_LABELS = { ...LABELS, optimal: '✓ Proved the best' }

const REASONS: Readonly<Record<Reason, string>> = {
  time: 'The time limit was reached',
  memory: 'The memory limit was reached',
  nodes: 'The node limit was reached',
  aborted: 'The run was interrupted',
  approximation: 'This is an approximation',
  rounding: 'Rounding may have hidden a solution',
}

/** How the objectives are weighed, where a plot of them would suggest otherwise. */
const ORDERS: ReadonlyMap<string, string> = new Map([
  ['lexicographic', ' Each counts only where those before it tie.'],
  ['trade-off', ' Stated trade-offs rule out part of the Pareto front.'],
])

function verdict({ status, reason, solutions, ranked, gap }: ReportData): string {
  if (status === 'infeasible') return 'No assignment meets every constraint and limit.'
  const distinct = new Set(solutions).size
  const shared = distinct < solutions.length ? ` with ${plural(distinct, 'distinct value')}` : ''
  const found = `${plural(solutions.length, 'solution')}${shared}`
  if (status === 'optimal' && ranked)
    return `${found}, best first. No assignment left out is better than one of them.`
  if (status === 'optimal')
    return `${found}. No feasible assignment is better than ${distinct > 1 ? 'any of them' : 'this'}.`
  const why = reason ? `${REASONS[reason]}. ` : ''
  const near =
    gap === undefined
      ? ''
      : ` The gap is ${percent(gap)}: whatever else is feasible, one of them is within that of it in every objective.`
  return (
    why +
    (distinct > 0 ? `${found} found; better ones may exist.${near}` : 'No solution was found; one may exist.')
  )
}

function aims({ objectives, algebra, isRefined, columns }: ReportData): string {
  const each = objectives.map((objective) => {
    const { name, goal, limit } = objective
    const limited = limit === undefined ? '' : ` (at ${goal === 'min' ? 'most' : 'least'} ${limit})`
    return `${goalOf(objective)} ${name}${limited}`
  })
  const others =
    columns.length > each.length ? ` The order also takes in ${columns.slice(each.length).join(', ')}.` : ''
  const order = isRefined
    ? ' A stronger order rules out part of the Pareto front.'
    : (ORDERS.get(algebra) ?? '')
  return `Goal: ${each.join(', ')}.${others}${order}`
}

const list = (tag: 'ul' | 'ol', items: readonly string[]) => {
  const made = element(tag)
  for (const item of items) made.append(element('li', {}, item))
  return made
}

export function header(data: ReportData): HTMLElement {
  const { status, warnings, seconds } = data
  const facts = {
    Algebra: data.algebra,
    Model: [
      plural(data.variables.length, 'variable'),
      plural(data.factors.length, 'factor'),
      plural(data.constraints, 'constraint'),
    ].join(', '),
    Engine: data.solver,
    Effort: `${seconds.toFixed(seconds < 1 ? 3 : 1)} s${data.nodes > 0 ? `, ${plural(data.nodes, 'node')}` : ''}`,
  }
  const entries = Object.entries(facts).map(([term, fact]) =>
    element('div', {}, element('dt', {}, term), element('dd', {}, fact)),
  )
  return element(
    'header',
    {},
    element('h1', {}, data.title),
    element(
      'p',
      { id: 'verdict', class: status },
      element('strong', {}, (data.ranked ? RANKED_LABELS : LABELS)[status]),
      ' ',
      verdict(data),
      data.partial && ' Other optimal solutions may be left out, so this need not be the whole front.',
    ),
    data.objectives.length > 0 && element('p', {}, aims(data)),
    element('dl', {}, ...entries),
    warnings.length > 0 && section('warnings', 'Warnings', list('ul', warnings)),
  )
}

export function conflictSection({ status, conflict }: ReportData): HTMLElement | undefined {
  if (status !== 'infeasible' || !conflict?.names.length) return undefined
  return section(
    'conflict',
    'What cannot hold together',
    list('ol', conflict.names),
    note(
      conflict.minimal
        ? 'This conflict is minimal: without any one of these, the rest of them can be met.'
        : 'This conflict may not be minimal: some of these may play no part in it.',
    ),
  )
}
