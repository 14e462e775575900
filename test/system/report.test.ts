import { expect, it } from 'vitest'
import { createModel, defineAlgebra, lexicographic, pareto, solve, weighted } from '../../index.js'
import { recordTrace, renderReport } from '../../report.js'
import { clickOn, minimised, oneOf, opener, report, rows, savedPlot, stopped, text } from './report-page.js'

const open = await opener()

const objectives = [{ name: 'joy', goal: 'max' }, ...minimised('price')]
const picnic = createModel({
  algebra: pareto({ objectives }),
  variables: [
    { name: 'food', values: ['soup', 'pie'] },
    { name: 'drink', values: ['water', 'wine'] },
  ],
  factors: [
    {
      scope: ['food'],
      table: [
        [2, 0.1],
        [5, 0.3],
      ],
    },
    {
      name: 'the bar',
      scope: ['drink'],
      table: [
        [0, 0],
        [4, 8],
      ],
    },
  ],
})

it('plots two objectives, and explains the point that is clicked', async () => {
  const page = await open(report(picnic))
  expect(await text(page, '#verdict')).toMatch(/Proved optimal 4 solutions/)
  expect(await page.locator('#plot svg').textContent()).toMatch(/price \(minimise\).*joy \(maximise\)/)
  expect(await page.locator('#bound').count()).toBe(0)
  expect(await rows(page, 'Contributions')).toEqual([['food', '2', '0.1']])
  expect(await text(page, '#details summary')).toBe('1 neutral factor')
  await clickOn(page, page.locator('.points circle').nth(3))
  expect(await page.locator('.assignment li').allInnerTexts()).toEqual(['food = pie', 'drink = wine'])
  expect(await rows(page, 'Contributions')).toEqual([
    ['food', '5', '0.3'],
    ['the bar', '4', '8'],
  ])
  await clickOn(page, page.locator('.points circle').nth(2), ['Shift'])
  expect(await text(page, '#details h2')).toBe('Solution #3 against #4')
})

it('compares two solutions by keyboard alone, showing only what differs', async () => {
  const page = await open(report(picnic))
  for (const key of ['Tab', 'Tab', 'c', 'ArrowRight']) await page.keyboard.press(key)
  expect(await page.locator('.plot:focus').evaluate((plot) => getComputedStyle(plot).outlineStyle)).toBe(
    'solid',
  )
  expect(await page.locator('#details [role=status]').textContent()).toBe(
    'Solution #2 against #1: joy 5, price 0.3',
  )
  expect(await rows(page, 'Values that differ')).toEqual([
    ['joy', '2', '5', '+3 better'],
    ['price', '0.1', '0.3', '+0.2 worse'],
  ])
  expect(await rows(page, 'Variables that differ')).toEqual([['food', 'soup', 'pie']])
  expect(await rows(page, 'Factors that differ')).toEqual([['food', '2, 0.1', '5, 0.3']])
  await page.getByRole('button', { name: 'Solution #2' }).focus()
  for (const key of ['Escape', 'End', 'ArrowUp']) await page.keyboard.press(key)
  expect([await text(page, '#details h2'), await text(page, ':focus')]).toEqual(['Solution #3', '3'])
})

it('filters the plot and the table by objective', async () => {
  const page = await open(report(picnic))
  await page.getByLabel('joy at least').fill('5')
  await page.getByLabel('price at most').fill('8.1')
  expect((await rows(page, 'Solutions')).map(([number]) => number)).toEqual(['2', '3'])
  expect(await page.locator('.points circle').count()).toBe(2)
  await page.getByLabel('joy at least').fill('50')
  expect(await text(page, '#details')).toContain('No solution passes the filter.')
  await page.getByRole('button', { name: 'Clear' }).click()
  expect(await text(page, 'output')).toBe('4 of 4 solutions')
})

it.each([1, 2, 3])('keeps names as text with %i objectives', async (count) => {
  const name = '</script><b id="x">&amp;<!--<script>'
  const names = [name, '<b>', '__proto__'].slice(0, count)
  const model = createModel({
    name: `</title>${name}`,
    algebra: pareto({ objectives: minimised(...names) }),
    variables: [{ name, values: [name, '<b>'] }],
    factors: [{ name, scope: [name], table: [[1, 2, 3].slice(0, count), [2, 1, 3].slice(0, count)] }],
  })
  const page = await open(renderReport(model, solve(model), { warnings: [name] }))
  expect([await page.title(), await text(page, 'h1')]).toEqual([model.name, model.name])
  expect(await text(page, '#warnings li')).toBe(name)
  expect(await text(page, '.assignment li')).toBe(`${name} = ${name}`)
  expect((await rows(page, 'Contributions'))[0][0]).toBe(name)
  expect(await page.locator('#plot svg').textContent()).toContain('</script><b')
  expect([await page.locator('#x').count(), await page.locator('script').count()]).toEqual([0, 2])
})

it('shows the bound of an unproved run, and saves a plot that still says so', async () => {
  const page = await open(renderReport(picnic, stopped(picnic, { bound: [[9, 0]] })), { colorScheme: 'dark' })
  expect(await text(page, '#verdict')).toMatch(/Not proved The time limit was reached/)
  expect(await text(page, 'main')).not.toMatch(/proved optimal/i)
  expect(await rows(page, 'Bound')).toEqual([['B1', '9', '0']])
  const svg = await savedPlot(page)
  expect(svg).toMatch(/^<svg xmlns=[^]*Best found, not proved[^]*Bound/)
  expect(svg).not.toMatch(/var\(--(ink|paper|solution|bound)|#14181d/)
})

it('shows the gap and the progress of one objective', async () => {
  const model = oneOf(weighted({ goal: 'min' }), [10, 12])
  const history = [
    { seconds: 1, solutions: 0, bound: 2 },
    { seconds: 2, solutions: 1, best: 10, bound: 8 },
  ]
  const page = await open(renderReport(model, stopped(model, { bound: [8] }), { history }))
  expect(await text(page, '#bound')).toContain('between the bound, 8, and the best found, 10.')
  expect(await text(page, '#verdict')).toContain('The gap is 25%')
  expect(await page.locator('#progress svg').textContent()).toMatch(/time \(seconds\).*Best found.*Bound/)
})

it('steps through the assignments on one point', async () => {
  const page = await open(
    report(
      oneOf(lexicographic({ objectives }), [
        [1, 1],
        [1, 2],
        [1, 1],
      ]),
      { task: 'all' },
    ),
  )
  expect(await text(page, 'header')).toMatch(
    /2 solutions with 1 distinct value[^]*only where those before it tie/,
  )
  expect(await page.locator('#plot svg').textContent()).toContain('×2')
  await page.getByRole('button', { name: 'Next one' }).click()
  expect(await text(page, '.assignment')).toBe('x = 2')
})

it('tabulates a custom algebra, and orders its bound against the solutions', async () => {
  const bits = defineAlgebra({
    name: 'bits',
    empty: 0n,
    concat: (a, b) => a | b,
    equals: (a, b) => a === b,
    better: (a, b) => a !== b && (a & b) === a,
  })
  const model = oneOf(bits, [3n, 5n, 8n])
  const page = await open(renderReport(model, stopped(model, { bound: [1n, 8n] })))
  expect(await rows(page, 'Bound')).toEqual([
    ['B1', '1n', 'better than #1, #2'],
    ['B2', '8n', 'reached by a solution'],
  ])
  expect(await page.locator('#plot [aria-label=arrow] path').count()).toBe(2)
  await page.getByLabel('value contains').fill('5')
  expect(await rows(page, 'Solutions')).toEqual([['2', '5n', '1']])
})

it('says when rounding stands in the way of a proof', async () => {
  const page = await open(renderReport(picnic, { ...solve(picnic), status: 'unproved', reason: 'rounding' }))
  expect(await text(page, '#verdict')).toMatch(
    /Not proved Rounding may have hidden a solution. 4 solutions found/,
  )
})

it('tells an infeasible run, with its conflict, from one that found nothing', async () => {
  const model = oneOf(weighted({ goal: 'min', limit: 1 }), [2, 3])
  const conflict = { members: ['<b>', 'the limit'].map((name) => ({ name })), minimal: true }
  const page = await open(renderReport(model, solve(model), { conflict }))
  expect(await text(page, '#verdict')).toContain('Proved infeasible')
  expect(await page.locator('#conflict li').allInnerTexts()).toEqual(['<b>', 'the limit'])
  const empty = await open(renderReport(picnic, stopped(picnic, { solutions: [], bound: [[9, 0]] })))
  expect(await text(empty, '#verdict')).toContain('No solution was found; one may exist.')
})

it('fits parallel coordinates on a narrow screen, where a line can be chosen', async () => {
  const model = oneOf(pareto({ objectives: minimised('a', 'b', 'c', 'd') }), [
    [1, 9, 9, 5],
    [2, 5, 5, 5],
    [3, 1, 1, 5],
  ])
  const page = await open(report(model), { viewport: { width: 360, height: 740 } })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  await clickOn(page, page.locator('.points path').nth(1))
  expect(await text(page, '#details h2')).toBe('Solution #2')
})

it.each([2, 4])(
  'stays small with 10,000 points, 300 variables and 3,000 factors (%i objectives)',
  async (width) => {
    const variables = Array.from({ length: 300 }, (_, x) => ({ name: `x${x}`, values: [0, 1] }))
    const valueOf = (n) =>
      [n, -n, (n * 37) % 1009, (n * 101) % 997].slice(0, width).map((amount) => amount + 0)
    const digits = variables.slice(0, 14).map(({ name }) => name)
    const model = createModel({
      algebra: pareto({ objectives: minimised(...'abcd'.slice(0, width)) }),
      variables,
      factors: [
        { scope: digits, value: (...bits) => valueOf(bits.reduceRight((n, bit) => 2 * n + bit)) },
        // Each pair cancels out, so a solution's value is the first factor's.
        ...Array.from({ length: 1500 }, (_, at) =>
          [1, -1].map((sign) => ({
            scope: [`x${at % 300}`, `x${(at + 1 + Math.floor(at / 300)) % 300}`],
            table: [0, 1, 2, at % 50].map((amount) => Array(width).fill(sign * amount)),
          })),
        ).flat(),
      ],
    })
    const solutions = Array.from({ length: 10_000 }, (_, n) => ({
      value: valueOf(n),
      assignment: Object.fromEntries(variables.map(({ name }, x) => [name, (n >> (x % 14)) & 1])),
    }))
    const html = renderReport(model, { ...solve(picnic), solutions })
    expect(html.length).toBeLessThan(2e6)
    const page = await open(html)
    await page.getByRole('application').press('End')
    expect(await text(page, '#details h2')).toBe('Solution #10000')
    expect((await rows(page, 'Contributions'))[0].slice(1)).toEqual(valueOf(9999).map(String))
    expect(await page.locator('*').count()).toBeLessThan(2000)
  },
)

it('calls no runner-up of a ranking optimal', async () => {
  const shown = await text(await open(report(picnic, { task: 'ranked', count: 4 })), 'body')
  expect(shown).toContain('Proved the best')
  expect(shown).not.toMatch(/Proved optimal|Optimal solutions/)
})

it.each([
  ['branch-and-bound', 'Search tree', ['root', 'food = pie', 'drink = wine', 'value (9, 8.3), solution 2']],
  ['bucket-elimination', 'Bucket tree', ['2. food', 'sends the total', '1 cell, 4 values']],
])('%s is listed among the engines, and its tree is drawn', async (solver, title, labels) => {
  const { onTrace, trace } = recordTrace()
  const linked = {
    ...picnic,
    factors: [...picnic.factors, { scope: ['food', 'drink'], default: [0, 0], tuples: [] }],
  }
  const options = { solver, order: 'declared', ...(title === 'Search tree' && { bound: 'simple' }), onTrace }
  const page = await open(renderReport(linked, solve(linked, options), { trace }), {
    viewport: { width: 360, height: 700 },
  })
  expect((await rows(page, 'Engines'))[0].slice(0, 2)).toEqual([solver, '1'])
  expect(await text(page, '#tree-1 h2')).toBe(`${title} of ${solver}`)
  expect(await page.locator('#tree-1 text').allTextContents()).toEqual(expect.arrayContaining(labels))
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})

it('does not show part of a front as the whole', async () => {
  const [whole, part] = [await open(report(picnic)), await open(report(picnic, { count: 2 }))]
  const steps = (page) => page.locator('#plot [aria-label=line] path[d]').count()
  expect(await text(whole, '#verdict')).not.toContain('whole front')
  expect(await steps(whole)).toBe(1)
  expect(await text(part, '#verdict')).toContain('this need not be the whole front')
  expect(await text(part, '#solutions')).toContain('Some optimal solutions')
  expect(await part.locator('#plot').textContent()).toContain('Proved optimal, perhaps not all')
  expect(await steps(part)).toBe(0)
  expect(await text(await open(report(picnic, { task: 'one' })), '#verdict')).toContain('whole front')
})
