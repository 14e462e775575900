import { expect, it } from 'vitest'
import { createModel, elicit, pareto, setInclusion, struct, weighted } from '../../index.js'
import { renderReport } from '../../report.js'
import {
  clickOn,
  downloaded,
  minimised,
  oneOf,
  opener,
  report,
  rows,
  savedPlot,
  stopped,
  text,
} from './report-page.js'

const open = await opener()

const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true }
const trips = oneOf(pareto({ objectives: minimised('hours', 'price') }), [
  [1, 90],
  [2, 50],
  [3, 40],
  [5, 25],
  [10, 20],
])
const three = oneOf(pareto({ objectives: minimised('a', 'b', 'c') }), [
  [1, 900, 5],
  [2, 500, 4],
  [3, 100, 9],
  [400, 2, 1],
])
const orders = oneOf(struct({ price: weighted(), shops: setInclusion() }), [
  { price: 5, shops: ['c1', 'c2'] },
  { price: 5, shops: ['c10', 'c2'] },
  { price: 9, shops: ['c1'] },
  { price: 8, shops: ['c10'] },
])

const numbers = async (page) => (await rows(page, 'Solutions')).map(([number]) => Number(number))
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
const spans = (page) =>
  page
    .locator('#plot .points circle')
    .evaluateAll((dots) =>
      ['cx', 'cy']
        .map((side) => dots.map((dot) => Number(dot.getAttribute(side))))
        .map((all) => Math.max(...all) - Math.min(...all)),
    )

it('asks questions until one solution is chosen, takes an answer back, and saves answers that elicit takes', async () => {
  const page = await open(report(trips))
  await press(page, 'Start')
  const first = await rows(page, 'Values that differ in the question')
  await press(page, 'I cannot tell')
  expect(await rows(page, 'Values that differ in the question')).not.toEqual(first)
  await press(page, 'Undo')
  expect(await rows(page, 'Values that differ in the question')).toEqual(first)
  while (await page.locator('[data-key=first]').count()) {
    const [hours, price] = await rows(page, 'Values that differ in the question')
    const costOf = (side) => 8 * hours[side] + Number(price[side])
    await page.locator(`[data-key=${costOf(1) <= costOf(2) ? 'first' : 'second'}]`).click()
  }
  expect(await text(page, '#questions')).toMatch(/take #3\. Its regret among the solutions listed is 0%/)
  expect(await text(page, '#details h2')).toBe('Solution #3')
  const { answers } = JSON.parse(await downloaded(page, 'Save answers'))
  expect(await elicit(trips, { answers, ask: () => 'stop' })).toMatchObject({
    solution: { value: [3, 40] },
    regret: 0,
  })
  await page.getByLabel('hours at least').fill('4')
  expect(await text(page, '#questions')).toMatch(/#4\. Its regret among the solutions that pass the filter/)
  expect(await text(page, '#questions')).toContain('Saved answers do not hold the filter')
})

it("saves no answers that hold only for the list's ranges", async () => {
  const page = await open(report(trips))
  await page.getByLabel('I weigh').selectOption('owa')
  await press(page, 'Start')
  await page.locator('[data-key=first]').click()
  expect(await page.locator('#questions button').allTextContents()).toSatisfy(
    (names) => names.includes('Undo') && !names.includes('Save answers'),
  )
})

it('frames the solutions and not a far bound, and follows a filter', async () => {
  const page = await open(
    renderReport(
      trips,
      stopped(trips, {
        bound: [
          [1, 60],
          [2, 19],
          [67_918, 18],
        ],
      }),
    ),
  )
  const whole = await spans(page)
  expect(Math.min(...whole)).toBeGreaterThan(200)
  expect(await text(page, '#plot figcaption')).toContain('2 of 3 points of the bound lie in the frame')
  await page.getByLabel('hours at most').fill('3')
  expect((await spans(page))[0]).toBeCloseTo(whole[0], -2)
})

it('follows a filter on parallel axes, and saves a plot that says what was filtered', async () => {
  const page = await open(report(three))
  expect(await page.locator('#plot svg text').allTextContents()).not.toContain('3')
  await page.getByLabel('a at most').fill('3')
  expect(await page.locator('#plot svg text').allTextContents()).toEqual(
    expect.arrayContaining(['1', '2', '3']),
  )
  expect(await savedPlot(page)).toContain('Filtered to 3 of 4 solutions: a at most 3.')
})

it('saves a plot that says what was thinned', async () => {
  const table = Array.from({ length: 900 }, (_, x) => [x, -x, x % 7])
  const svg = await savedPlot(await open(report(oneOf(three.algebra, table))))
  expect(svg.replace(/<[^>]*>/g, '')).toMatch(/4\d\d of 900 are drawn/)
})

it('plots a set by its size, counts what coincides, and filters and compares by members', async () => {
  const page = await open(report(orders))
  expect(await page.locator('#plot svg').textContent()).toMatch(/number of shops \(minimise\)[^]*×2/)
  expect((await rows(page, 'Solutions')).map(([, , shops]) => shops)).toEqual([
    'c1, c2',
    'c2, c10',
    'c10',
    'c1',
  ])
  await press(page, 'Compare')
  await press(page, 'Next one')
  expect(await rows(page, 'Values that differ')).toEqual([['shops', '+ c1', '+ c10', '']])
  await page.getByLabel('shops: c1', { exact: true }).selectOption('has')
  expect(await numbers(page)).toEqual([1, 4])
  await page.getByLabel('shops: c2').selectOption('lacks')
  expect(await numbers(page)).toEqual([4])
})

it('counts the solutions by size where a value is one set', async () => {
  const page = await open(report(oneOf(setInclusion(), [['a'], ['b'], ['c', 'd']])))
  expect(await text(page, '#plot h2')).toBe('Solutions by size')
  await clickOn(page, page.locator('.points circle').nth(1))
  expect(await text(page, '#details h2')).toBe('Solution #3')
})

it('sorts by a column, as numbers, and the keys follow that order from the row in focus', async () => {
  const page = await open(report(trips))
  await press(page, 'price (min)')
  expect(await numbers(page)).toEqual([5, 4, 3, 2, 1])
  await press(page, 'hours (min)')
  await press(page, 'hours (min)')
  expect([await numbers(page), await page.locator('[aria-sort]').getAttribute('aria-sort')]).toEqual([
    [5, 4, 3, 2, 1],
    'descending',
  ])
  await page.getByRole('button', { name: 'Solution #4' }).focus()
  for (const key of ['c', 'ArrowDown']) await page.keyboard.press(key)
  expect([await text(page, '#details h2'), await text(page, ':focus')]).toEqual([
    'Solution #3 against #4',
    '3',
  ])
})

it('hides what a long assignment has not chosen, searches it all, and folds the neutral factors', async () => {
  const variables = Array.from({ length: 60 }, (_, x) => ({ name: `item ${x}`, values: [0, 1] }))
  const factors = variables.map(({ name }, x) => ({ scope: [name], table: [0, x % 20 === 7 ? -x : 1] }))
  const page = await open(report(createModel({ algebra: weighted(), variables, factors })))
  const shown = () => page.locator('.assignment li').allInnerTexts()
  expect(await shown()).toEqual(['item 7 = 1', 'item 27 = 1', 'item 47 = 1'])
  expect(await text(page, '#details summary')).toBe('57 neutral factors')
  await page.getByRole('table', { name: 'Contributions' }).getByRole('button', { name: 'cost (min)' }).click()
  expect((await rows(page, 'Contributions')).map(([name]) => name)).toEqual(['item 47', 'item 27', 'item 7'])
  await page.getByLabel('Show the 57 that are 0').check()
  expect(await shown()).toHaveLength(40)
  await page.getByLabel('Search the assignment').fill('item 58')
  expect(await shown()).toEqual(['item 58 = 0'])
})

it('applies the filter that it shows after Back', async () => {
  const page = await open(report(trips))
  await page.getByLabel('hours at least').fill('3')
  await page.goto('about:blank')
  await page.goBack()
  await expect.poll(() => numbers(page)).toEqual([3, 4, 5])
  expect(await page.getByLabel('hours at least').inputValue()).toBe('3')
})

it('shows the result of a tap on a phone', async () => {
  const page = await open(report(trips), PHONE)
  const isOnScreen = () =>
    page.locator('#details .totals').evaluate((totals) => {
      const { top, bottom } = totals.getBoundingClientRect()
      return top >= 0 && bottom <= innerHeight
    })
  await page.getByRole('button', { name: 'Solution #5' }).tap()
  expect([await text(page, '#details h2'), await isOnScreen()]).toEqual(['Solution #5', true])
  await page.evaluate(() => scrollTo(0, 0))
  const { x, y, width, height } = await page.locator('.points circle').first().boundingBox()
  await page.touchscreen.tap(x + width / 2, y + height / 2)
  expect([await text(page, '#details h2'), await isOnScreen()]).toEqual(['Solution #1', true])
  await press(page, 'Start')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})
