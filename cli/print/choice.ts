import type { Choice, Elicited } from '../../plugins/choosing/index.js'
import { declaredColumns, tidied } from '../../plugins/report/columns.js'
import { percent } from '../../src/algebra/gap.js'
import type { LoadedModel } from '../../src/format.js'
import { shownIn } from '../../src/model/hidden.js'
import type { Solution } from '../../src/run/result.js'
import { table } from './layout.js'
import { solutionLines } from './result.js'
import { because, plural, printable, toJson } from './text.js'
import { valueFields, valueNamer } from './values.js'

/** A question is to fit on a screen. */
const MOST_VARIABLES = 12

const REGRET = "Regret is the most that you can lose by a solution, as a share of the objectives' ranges."

const regretInWords = (regret: number): string =>
  regret === Infinity
    ? 'has no proved regret'
    : `has a regret of ${regret > 0 ? 'at most ' : ''}${percent(regret)}`

/** Only what differs. */
export function questionAsText(
  a: Solution<unknown>,
  b: Solution<unknown>,
  { answers, regret }: Choice<unknown>,
  loaded: LoadedModel,
): string[] {
  const differing = (rows: string[][]) => rows.filter(([, own, other]) => own !== other)
  const totals = valueFields(loaded, undefined, tidied).map(({ heading, read }) => [
    heading,
    ...[a, b].map(({ value }) => String(read(value))),
  ])
  const values = differing(
    shownIn(loaded.model).map((variable) => [
      variable.name,
      ...[a, b].map(({ assignment }) => valueNamer(variable)(assignment[variable.name])),
    ]),
  )
  const rows = [...differing(totals), ...values.slice(0, MOST_VARIABLES)]
  const more = values.length - MOST_VARIABLES
  return [
    ...(answers.length === 0 ? [REGRET, ''] : []),
    `Question ${answers.length + 1}. The best so far ${regretInWords(regret)}.`,
    '',
    ...table(
      ['', 'a', 'b'].map((heading, at) => ({
        heading,
        cells: rows.map((row) => row[at]),
        align: at > 0 ? 'right' : 'left',
      })),
    ),
    ...(more > 0 ? [`and ${plural(more, 'more variable')}`] : []),
  ]
}

export function choiceAsJson(
  { solution, warnings, ...choice }: Elicited<unknown>,
  loaded: LoadedModel,
): string[] {
  const encoded = solution && { ...solution, value: loaded.codecs.value.encode(solution.value) }
  return [toJson({ solution: encoded, ...choice, warnings: [...loaded.warnings, ...warnings] })]
}

function ending({ reason }: Elicited<unknown>): string {
  if (reason === 'stopped') return ' (stopped)'
  return reason === 'undecided' ? ' (no question is left)' : reason === 'infeasible' ? '' : because(reason)
}

export function choiceAsText(choice: Elicited<unknown>, loaded: LoadedModel, width: number): string[] {
  const { solution, regret, answers, reason } = choice
  const { name, algebra } = loaded.model
  const verdict = solution
    ? `after ${plural(answers.length, 'answer')}${ending(choice)}, this solution ${regretInWords(regret)}`
    : reason === 'infeasible'
      ? 'infeasible: no assignment meets every constraint and limit'
      : `no solution found${ending(choice)}`
  const lines = solution
    ? ['', ...solutionLines([solution], loaded, declaredColumns(algebra), { width, rows: 1 })]
    : []
  return [printable(name ? `${name}: ${verdict}` : verdict), ...lines]
}
