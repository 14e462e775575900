import type { ReportData } from '../data.js'
import { section } from './dom.js'
import { listing } from './table.js'
import { counted, plural, valueInBrief } from './words.js'

const HEADINGS = ['Proofs', 'Seconds', 'Nodes', 'Cuts', 'Dominance tests', 'Widest front', 'Peak MB', 'Bound']

export function enginesSection(data: ReportData): HTMLElement | undefined {
  if (data.engines.length === 0) return undefined
  const columns = [{ heading: 'Engine' }, ...HEADINGS.map((heading) => ({ heading, numeric: true }))]
  const table = listing('Engines', columns, data.engines, (engine) => [
    engine.name,
    counted(engine.proofs),
    engine.seconds.toFixed(3),
    ...[engine.nodes, engine.cuts, engine.dominanceTests, engine.widestFront].map(counted),
    engine.peakMegabytes.toFixed(1),
    engine.soleBound !== undefined
      ? valueInBrief(data, engine.soleBound)
      : engine.boundSize === undefined
        ? '–'
        : plural(engine.boundSize, 'value'),
  ])
  return section('engines', 'Engines', table)
}
