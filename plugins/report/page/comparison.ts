import type { ReportData } from '../data.js'
import { type Child, element, note } from './dom.js'
import { chosenValue, contribution, factorName } from './reading.js'
import { listing } from './table.js'
import { counted, difference, plural, solutionName } from './words.js'

function change({ objectives }: ReportData, at: number, from: string, to: string): HTMLElement {
  if (at >= objectives.length) return element('span')
  const amount = difference(from, to)
  const verdict = amount < 0 === (objectives[at].goal === 'min') ? 'better' : 'worse'
  return element('span', { class: verdict }, `${amount > 0 ? '+' : ''}${amount} ${verdict}`)
}

/** Only what differs between two solutions. */
export function comparison(data: ReportData, pinned: number, current: number): Child[] {
  const { values, solutions, columns, variables, factors } = data
  const numeric = data.objectives.length > 0
  const both = [pinned, current]
  const sides = both.map((solution) => ({ heading: solutionName(solution), numeric }))
  const [from, to] = both.map((solution) => values[solutions[solution]])
  const parts = [...columns.keys()].filter((at) => from[at] !== to[at])

  const differing = <Item>(
    noun: string,
    items: readonly Item[],
    nameOf: (item: Item) => string,
    cellOf: (item: Item, solution: number) => string,
  ): Child[] => {
    const changed = items.filter((item) => cellOf(item, pinned) !== cellOf(item, current))
    const cells = (item: Item) => [nameOf(item), ...both.map((solution) => cellOf(item, solution))]
    const share = `${counted(changed.length)} of ${plural(items.length, noun.toLowerCase())}`
    return [
      element('h3', {}, `${share} ${changed.length === 1 ? 'differs' : 'differ'}`),
      changed.length > 0 && listing(`${noun}s that differ`, [{ heading: noun }, ...sides], changed, cells),
    ]
  }

  return [
    parts.length === 0
      ? note('They have the same value.')
      : listing(
          'Values that differ',
          [{ heading: 'Value' }, ...sides, ...(numeric ? [{ heading: 'Change', numeric }] : [])],
          parts,
          (at) => [columns[at], from[at], to[at], ...(numeric ? [change(data, at, from[at], to[at])] : [])],
        ),
    ...differing('Variable', variables, ({ name }) => name, chosenValue),
    ...differing(
      'Factor',
      factors,
      (factor) => factorName(data, factor),
      (factor, solution) => values[contribution(data, factor, solution)].join(', '),
    ),
  ]
}
