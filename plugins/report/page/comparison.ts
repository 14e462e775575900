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

const sidesOf = ({ objectives }: ReportData, both: readonly number[]) =>
  both.map((solution) => ({ heading: solutionName(solution), numeric: objectives.length > 0 }))

/** Two values as cells. Of a set, each has only the members that the other lacks. */
function cellsOf({ values, sets }: ReportData, both: readonly number[]): string[][] {
  return both.map((value, side) =>
    values[value].map((cell, at) => {
      const set = sets.find(({ column }) => column === at)
      if (!set) return cell
      const own = set.members[value].filter((member) => !set.members[both[1 - side]].includes(member))
      return own.length > 0 ? `+ ${own.map((member) => set.names[member]).join(', ')}` : '–'
    }),
  )
}

function differing<Item>(
  data: ReportData,
  both: readonly number[],
  [noun, label]: readonly string[],
  items: readonly Item[],
  cellsOfItem: (item: Item) => readonly string[],
): Child[] {
  const changed = items.map(cellsOfItem).filter(([, own, other]) => own !== other)
  const share = `${counted(changed.length)} of ${plural(items.length, noun.toLowerCase())}`
  return [
    element('h3', {}, `${share} ${changed.length === 1 ? 'differs' : 'differ'}`),
    changed.length > 0 &&
      listing(label, [{ heading: noun }, ...sidesOf(data, both)], changed, (cells) => cells),
  ]
}

/** The parts of the value and the variables in which two solutions differ. */
export function differences(data: ReportData, first: number, second: number, where?: string): Child[] {
  const { solutions, columns, variables } = data
  const numeric = data.objectives.length > 0
  const both = [first, second]
  const [from, to] = cellsOf(
    data,
    both.map((solution) => solutions[solution]),
  )
  const parts = [...columns.keys()].filter((at) => from[at] !== to[at])
  const labelOf = (things: string) => `${things} that differ${where ? ` in the ${where}` : ''}`
  return [
    parts.length === 0
      ? note('They have the same value.')
      : listing(
          labelOf('Values'),
          [
            { heading: 'Value' },
            ...sidesOf(data, both),
            ...(numeric ? [{ heading: 'Change', numeric }] : []),
          ],
          parts,
          (at) => [columns[at], from[at], to[at], ...(numeric ? [change(data, at, from[at], to[at])] : [])],
        ),
    ...differing(data, both, ['Variable', labelOf('Variables')], variables, (variable) => [
      variable.name,
      ...both.map((solution) => chosenValue(variable, solution)),
    ]),
  ]
}

/** The same, and the factors. */
export function comparison(data: ReportData, pinned: number, current: number): Child[] {
  const both = [pinned, current]
  return [
    ...differences(data, pinned, current),
    ...differing(data, both, ['Factor', 'Factors that differ'], data.factors, (factor) => [
      factorName(data, factor),
      ...both.map((solution) => data.values[contribution(data, factor, solution)].join(', ')),
    ]),
  ]
}
