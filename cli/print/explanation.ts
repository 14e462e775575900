import type {
  BetterSolution,
  Breach,
  Conflict,
  Explanation,
  FactorValue,
  ModelPart,
  WhyNot,
} from '../../plugins/explain/index.js'
import type { LoadedModel } from '../../src/format.js'
import { shownIn } from '../../src/model/hidden.js'
import type { DomainValue } from '../../src/model/model.js'
import { evenSample, table, wrapped } from './layout.js'
import { solutionLines } from './result.js'
import { because, plural, printable, toJson } from './text.js'
import { valueFields, valueNamer } from './values.js'
import { columnsOf, tidied } from '../../plugins/report/columns.js'

export type Finding = Explanation<unknown> | Conflict | WhyNot<unknown>

const VERDICTS: Readonly<Record<Explanation<unknown>['status'], string>> = {
  optimal: 'optimal: no solution beats this assignment',
  beaten: 'beaten: this assignment is feasible, but not optimal',
  infeasible: 'infeasible: this assignment is not allowed',
  unproved: 'unproved: this assignment is feasible, and nothing found beats it',
}

/** A longer list of factors leaves out those that add nothing. */
const SHORT_LIST = 20

/** Names need not be unique, so the place goes with them. */
const called = ({ name, place }: ModelPart): string => (name.startsWith(place) ? name : `${name} (${place})`)

export function findingAsJson(finding: Finding, loaded?: LoadedModel): string[] {
  const warnings = [...(loaded?.warnings ?? []), ...finding.warnings]
  if ('members' in finding || !loaded) return [toJson({ ...finding, warnings })]
  const encoded = <T extends { readonly value: unknown }>(item: T): T => ({
    ...item,
    value: item.value === null ? null : loaded.codecs.value.encode(item.value),
  })
  const withFactors = (item: Explanation<unknown> | BetterSolution<unknown>) => ({
    ...encoded(item),
    factors: item.factors.map(encoded),
  })
  if ('solutions' in finding) {
    const solutions = finding.solutions.map((own) => ({
      ...encoded(own),
      beatenBy: own.beatenBy && withFactors(own.beatenBy),
    }))
    return [toJson({ ...finding, solutions, warnings })]
  }
  return [
    toJson({
      ...withFactors(finding),
      beatenBy: finding.beatenBy && withFactors(finding.beatenBy),
      warnings,
    }),
  ]
}

function conflictSections({ status, members, minimal, reason }: Conflict, isWished = false): string[][] {
  if (status === 'unproved')
    return [[`unproved${because(reason)}: neither a solution nor a conflict was found`]]
  if (status === 'feasible')
    return [[`feasible, but the search for a solution to explain was cut short${because(reason)}`]]
  const one = members.length === 1
  const verdict = one ? 'this rule cannot hold' : `these ${members.length} rules cannot all hold`
  const lines = members.map(
    (part) => `  ${called(part)}${part.kind === 'factor' ? ': its forbidden entries' : ''}`,
  )
  const proof = minimal
    ? 'The conflict is minimal: without any one of them, the others can hold.'
    : `The conflict is not proved minimal${because(reason)}.`
  if (members.length === 0) return [['impossible: no values of the variables meet that condition']]
  return [
    [isWished ? `impossible: with that, ${verdict}` : `infeasible: ${verdict}`],
    lines,
    one && minimal ? [] : [proof],
  ]
}

/** A value is written so that it can be given back as NAME=VALUE. */
function valueWriter({ model }: LoadedModel): (variable: string, value: DomainValue) => string {
  const namers = new Map(model.variables.map((variable) => [variable.name, valueNamer(variable)]))
  return (variable, value) => (namers.get(variable) ?? String)(value)
}

/** A row has one value, or the values before and after a change. */
function valueTable(rows: readonly (readonly [string, ...unknown[]])[], loaded: LoadedModel): string[] {
  return table([
    { heading: 'factor', cells: rows.map(([name]) => name), align: 'left' },
    ...valueFields(loaded, undefined, tidied).map(({ heading, read }) => {
      const cell = (value: unknown) => (value === null ? 'forbidden' : String(read(value)))
      const cells = rows.map(([, ...values]) => [...new Set(values.map(cell))].join(' -> '))
      return { heading, cells, align: 'right' as const }
    }),
  ])
}

function factorLines({ factors, value: total }: Explanation<unknown>, loaded: LoadedModel): string[] {
  const { algebra } = loaded.model
  const counts = ({ value }: FactorValue<unknown>) => value === null || !algebra.equals(value, algebra.empty)
  const listed = factors.length > SHORT_LIST ? factors.filter(counts) : factors
  const rest = factors.length - listed.length
  return [
    ...valueTable([...listed.map(({ name, value }) => [name, value] as const), ['total', total]], loaded),
    ...(rest > 0 ? [`Not listed, since they add nothing: ${plural(rest, 'factor')}.`] : []),
  ]
}

const breachInWords = ({ quantity, amount, limit, by }: Breach): string =>
  `${quantity} is ${amount}, which is ${by} ${amount > limit ? 'over' : 'under'} ${limit}`

function brokenLines({ broken }: Explanation<unknown>): string[] {
  const lines = broken.map((rule) => {
    const detail = rule.kind === 'factor' ? 'a forbidden entry' : rule.breaches.map(breachInWords).join('; ')
    return `  ${called(rule)}${detail && `: ${detail}`}`
  })
  return lines.length > 0 ? ['It breaks:', ...lines] : []
}

function rivalSections(explanation: Explanation<unknown>, loaded: LoadedModel): string[][] {
  const { status, reason, beatenBy, factors, value: total } = explanation
  if (!beatenBy) return status === 'infeasible' && !reason ? [['The model has no solution at all.']] : []
  const write = valueWriter(loaded)
  const before = new Map(factors.map(({ place, value }) => [place, value]))
  const rows = beatenBy.factors.map(({ name, place, value }) => [name, before.get(place), value] as const)
  return [
    [
      `${beatenBy.optimal ? 'An optimal solution' : 'A solution'} beats it, with these changes:`,
      ...beatenBy.changes.map(
        ({ variable, from, to }) => `  ${variable}: ${write(variable, from)} -> ${write(variable, to)}`,
      ),
    ],
    valueTable([...rows, ['total', total, beatenBy.value]], loaded),
  ]
}

function explanationSections(
  explanation: Explanation<unknown>,
  loaded: LoadedModel,
  width: number,
): string[][] {
  const { status, reason, assignment } = explanation
  const write = valueWriter(loaded)
  const pairs = shownIn(loaded.model).map(({ name }) => `${name}=${write(name, assignment[name])}`)
  return [
    [VERDICTS[status]],
    wrapped('assignment', pairs, width),
    factorLines(explanation, loaded),
    brokenLines(explanation),
    ...rivalSections(explanation, loaded),
    reason ? [`The search for a better solution was cut short${because(reason)}.`] : [],
  ]
}

/** Of more solutions, this many are listed. */
const WISHED_ROWS = 10

function wishSections(
  { status, reason, solutions, partial, conflict }: WhyNot<unknown>,
  loaded: LoadedModel,
  width: number,
): string[][] {
  if (conflict) return conflictSections(conflict, true)
  if (solutions.length === 0)
    return [[`unproved${because(reason)}: neither a solution nor a conflict was found`]]
  const beaten = solutions.filter(({ beatenBy }) => beatenBy).length
  const best = plural(solutions.length, 'solution')
  const verdict =
    status === 'possible'
      ? `possible: ${best} ${solutions.length === 1 ? 'is' : 'are'} the best with that, ${solutions.length - beaten} optimal and ${beaten} beaten`
      : `unproved${because(reason)}: ${best} found with that, ${beaten} seen to be beaten`
  const [write, fields] = [valueWriter(loaded), valueFields(loaded, undefined, tidied)]
  const rivals = evenSample([...solutions.entries()], WISHED_ROWS).map(([at, { value, beatenBy }]) => {
    if (!beatenBy) return []
    const totals = fields.flatMap(({ heading, read }) =>
      read(value) === read(beatenBy.value) ? [] : `${heading} ${read(value)} -> ${read(beatenBy.value)}`,
    )
    const changes = beatenBy.changes.map(({ variable, to }) => `${variable}=${write(variable, to)}`)
    return [`#${at + 1} is beaten: ${totals.join(', ')}`, ...wrapped('  with', changes, width)]
  })
  const columns = columnsOf(
    loaded.model.algebra,
    solutions.map(({ value }) => value),
  )
  const listed = solutionLines(solutions, loaded, columns, { width, rows: WISHED_ROWS }, '--json')
  const more = partial ? ['There may be more than --count asks for, and those may be optimal.'] : []
  return [[verdict, ...more], listed, rivals.flat()]
}

/** `loaded` is missing only when the run ended before the model was read. */
export function findingAsText(finding: Finding, loaded: LoadedModel | undefined, width: number): string[] {
  const sections =
    'members' in finding
      ? conflictSections(finding)
      : !loaded
        ? []
        : 'solutions' in finding
          ? wishSections(finding, loaded, width)
          : explanationSections(finding, loaded, width)
  const [verdict, ...rest] = sections
    .filter(({ length }) => length > 0)
    .flatMap((lines) => ['', ...lines])
    .slice(1)
  const name = loaded?.model.name
  return [name ? `${name}: ${verdict}` : verdict, ...rest].map(printable)
}
