import type { inspect } from '../../index.js'
import type { LoadedModel } from '../../src/format.js'
import { labelled } from './layout.js'
import { plural } from './text.js'

type Inspection = ReturnType<typeof inspect>

const UNITS = ['MB', 'GB', 'TB', 'PB']
const UNIT_STEP = 1024

/** Counts with more digits than this are shown as a power of ten. */
const MOST_DIGITS = 9

function memory(megabytes: number): string {
  if (megabytes < 1) return 'under 1 MB'
  const step = Math.floor(Math.log(megabytes) / Math.log(UNIT_STEP))
  if (step >= UNITS.length) return 'more than any machine has'
  return `about ${Math.round(megabytes / UNIT_STEP ** step)} ${UNITS[step]}`
}

const count = (log10: number): string =>
  log10 < MOST_DIGITS ? String(Math.round(10 ** log10)) : `about 10^${Math.round(log10)}`

export function inspectionAsText(figures: Inspection, { name, algebra }: LoadedModel['model']): string[] {
  const objectives = algebra.objectives?.map(({ name, goal }) => `${name} (${goal})`).join(', ')
  const rows: [string, string | undefined][] = [
    ['model', name],
    ['algebra', `${algebra.name}, ${figures.packed ? 'packed' : 'generic'}`],
    ['objectives', objectives],
    ['variables', `${figures.variables}, with up to ${plural(figures.largestDomain, 'value')}`],
    ['assignments', count(figures.log10Assignments)],
    ['factors', String(figures.factors)],
    ['constraints', String(figures.constraints)],
    ['largest arity', String(figures.largestArity)],
    ['resources', String(figures.resources)],
    ['components', `${figures.components}, with up to ${plural(figures.largestComponent, 'variable')}`],
    ['induced width', String(figures.width)],
    ['elimination memory', memory(figures.eliminationMegabytes)],
    ['hybrid branches on', figures.branchings.map(({ k, z }) => `${z} (k=${k})`).join(', ')],
  ]
  return labelled(rows.flatMap(([label, text]) => (text ? [[label, text] as const] : [])))
}
