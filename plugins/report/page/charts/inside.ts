// The search tree and the bucket tree.
import type { CutCause } from '../../../../src/run/trace-events.js'
import type { BucketData, ReportData, SearchNodeData, TreeData } from '../../data.js'
import { plural, valueInBrief } from '../words.js'
import { BOUND, type Chart, PINNED, SOLUTION } from './chart.js'
import { type Box, forest } from './tree.js'

const MUTED = 'var(--muted)'
const MOST_LISTED = 3

const CAUSES: Readonly<Record<CutCause, string>> = {
  bound: 'cut: no better',
  infeasible: 'cut: breaks a rule',
  limit: 'cut: over a limit',
  conflict: 'conflict',
}

function decision({ variable, values = [] }: SearchNodeData): string {
  if (variable === undefined) return 'root'
  const listed = values.length > MOST_LISTED ? [values[0], '…', values[values.length - 1]] : values
  return values.length === 1 ? `${variable} = ${values[0]}` : `${variable} ∈ {${listed.join(', ')}}`
}

function searchBox(
  data: ReportData,
  node: SearchNodeData,
  nodes: readonly SearchNodeData[],
  isWhole: boolean,
): Box {
  const { id, parent, bound = [], leaf, cause, step } = node
  const more = bound.length > 1 ? ` +${bound.length - 1}` : ''
  const amounts =
    bound.length > 0 ? [`${leaf ? 'value' : 'bound'} ${valueInBrief(data, bound[0])}${more}`] : []
  const isInner = !(leaf ?? cause) || nodes.some((other) => other.parent === id)
  const unexplored = isWhole && step === undefined && { note: 'not explored' }
  if (isInner) return { id, parent, lines: [decision(node), ...amounts], colour: MUTED, ...unexplored }
  const ended = { id, parent, lines: [decision(node)] }
  const note = [...amounts, leaf ? `solution ${leaf.number}` : CAUSES[cause!]].join(', ')
  return leaf
    ? { ...ended, note, colour: SOLUTION, isFilled: leaf.isOptimal }
    : { ...ended, note, colour: cause === 'bound' ? BOUND : PINNED, isDashed: true }
}

function searchChart(
  data: ReportData,
  engine: string,
  nodes: readonly SearchNodeData[],
  isWhole: boolean,
): Chart {
  const inOrder = nodes.toSorted((a, b) => (a.step ?? Number.MAX_VALUE) - (b.step ?? Number.MAX_VALUE))
  const boxes = inOrder.map((node) => searchBox(data, node, nodes, isWhole))
  const keys = [
    { text: '□ Solution', colour: SOLUTION },
    ...(boxes.some(({ isFilled }) => isFilled) ? [{ text: '■ In the answer', colour: SOLUTION }] : []),
    { text: '- - Cut by its bound', colour: BOUND },
    { text: '- - Dead end', colour: PINNED },
  ].filter(({ colour }) => boxes.some((box) => box.colour === colour))
  const caption = [
    ...(isWhole ? [] : [`Only the first ${plural(nodes.length, 'node')} are drawn.`]),
    'Read from the top down: siblings stand in the order that the search dealt with them, the unexplored last.',
    'A bound is the best that any completion could be, and +n counts its further values.',
    'A node is cut once the solutions so far leave its bound no better.',
    'Values that propagation has removed get no branch.',
    ...(nodes.some(({ variable }) => variable?.startsWith('#'))
      ? ['A name with # is a variable that the engine has added.']
      : []),
  ].join(' ')
  return { title: `Search tree of ${engine}`, draw: () => ({ svg: forest(keys, boxes), caption }) }
}

function bucketChart(engine: string, buckets: readonly BucketData[]): Chart {
  const most = Math.max(...buckets.map(({ values }) => values))
  const boxes = buckets.map(({ node, variable, tables, scope, cells, values }, at) => ({
    id: node,
    parent: buckets.find(({ inputs }) => inputs.includes(node))?.node,
    lines: [
      `${at + 1}. ${variable}`,
      `takes ${plural(tables, 'table')}`,
      scope.length > 0 ? `sends (${scope.join(', ')})` : 'sends the total',
      `${plural(cells, 'cell')}, ${plural(values, 'value')}`,
    ],
    colour: values === most ? BOUND : MUTED,
  }))
  const caption = [
    'Read from right to left: the buckets are numbered in the order of elimination.',
    'Each combines its own tables with the messages from its right, and removes its variable.',
    'The message that it sends has a cell for each tuple of the variables in brackets, with the values that no other covers.',
    'A variable with several buckets has been split into mini-buckets, which give a bound.',
  ].join(' ')
  const keys = [{ text: '□ Largest message', colour: BOUND }]
  return { title: `Bucket tree of ${engine}`, draw: () => ({ svg: forest(keys, boxes), caption }) }
}

export const treeChart = (data: ReportData, tree: TreeData): Chart =>
  'buckets' in tree
    ? bucketChart(tree.engine, tree.buckets)
    : searchChart(data, tree.engine, tree.nodes, tree.isWhole)
