import { percent } from '../../../src/algebra/gap.js'
import { answersAsJson, DEFAULT_REGRET, Interview } from '../../choosing/elicitation/interview.js'
import type { WeightedOrder } from '../../choosing/elicitation/regret.js'
import type { ReportData } from '../data.js'
import { differences } from './comparison.js'
import { button, type Child, element, note, refill, section } from './dom.js'
import { type Listed, ListedOptima } from './listed-optima.js'
import { download } from './save.js'
import type { Selection } from './selection.js'
import { plural, solutionName } from './words.js'

const ORDERS: Readonly<Record<WeightedOrder, string>> = {
  'weighted-sum': 'each objective',
  owa: 'the worst objective, the next worst, and so on',
}

/** Asks which of two listed solutions is better, and chooses the one that can lose least. */
export function questionsSection(data: ReportData, selection: Selection): HTMLElement | undefined {
  const { objectives } = data
  const totalsOf = (value: number) => data.values[value].slice(0, objectives.length).join()
  if (objectives.length < 2 || new Set(data.solutions.map(totalsOf)).size < 2) return undefined
  const interview = new Interview(objectives)
  const { answers } = interview
  const orders = element(
    'select',
    { autocomplete: 'off' },
    ...Object.entries(ORDERS).map(([value, text]) => element('option', { value }, text)),
  )
  const [body, verdict] = [element('div'), element('p', { 'aria-live': 'polite' })]
  let optima: ListedOptima | undefined
  let [maxRegret, among] = [DEFAULT_REGRET, selection.visible]

  /** A button that changes the answers, after which the best so far is the chosen solution. */
  const action = (label: string, change: () => unknown, key = label) =>
    button(
      label,
      () => {
        change()
        const best = show()
        if (best) selection.select(best.solution)
        if (!body.contains(document.activeElement))
          body.querySelector('button')?.focus({ preventScroll: true })
      },
      { 'data-key': key },
    )
  const restart = () => {
    answers.length = 0
    ;[optima, maxRegret] = [undefined, DEFAULT_REGRET]
  }
  const save = () =>
    download(
      'answers.json',
      'application/json',
      JSON.stringify(answersAsJson(objectives, orders.value as WeightedOrder, answers)),
    )

  function asking(a: Listed, b: Listed): Child[] {
    const [own, other] = [a, b].map(({ solution }) => solutionName(solution))
    return [
      element('h3', {}, `Question ${answers.length + 1}: which is better?`),
      element(
        'div',
        { class: 'tools' },
        action(`${own} is better`, () => interview.record(a, b), 'first'),
        action(`${other} is better`, () => interview.record(b, a), 'second'),
        action('I cannot tell', () => interview.record(a, b, true)),
      ),
      ...differences(data, a.solution, b.solution, 'question'),
    ]
  }

  function show(): Listed | undefined {
    among = selection.visible
    if (!optima || among.length === 0) {
      verdict.textContent = optima
        ? 'No solution passes the filter.'
        : 'Say which of two solutions is better, a few times, to find the one that suits you.'
      const start = action(
        'Start',
        () => (optima = new ListedOptima(data, interview, orders.value as WeightedOrder)),
      )
      return void refill(
        body,
        !optima && element('div', { class: 'tools' }, start, element('label', {}, 'I weigh ', orders)),
      )
    }
    const { best, regret, question } = optima.standingAmong(among)
    const isOver = regret <= maxRegret || !question
    const others = among.length < data.solutions.length ? 'that pass the filter' : 'listed'
    verdict.textContent =
      `After ${plural(answers.length, 'answer')}, ${isOver ? 'take' : 'the best so far is'} ${solutionName(best.solution)}. ` +
      `Its regret among the solutions ${others} is ${regret > 0 ? 'at most ' : ''}${percent(regret)}.`
    refill(
      body,
      ...(isOver ? [] : asking(...question)),
      element(
        'div',
        { class: 'tools' },
        isOver && question && action('Ask more', () => (maxRegret = 0)),
        answers.length > 0 && action('Undo', () => answers.pop()),
        action('Start again', restart),
        // Sorted objectives depend on their ranges, and those of the list are not the model's.
        answers.length > 0 && orders.value === 'weighted-sum' && button('Save answers', save),
      ),
      note(
        'Regret is the most that it can lose under any weights that fit your answers, as a share of the objectives’ ranges.' +
          (among.length < data.solutions.length ? ' Saved answers do not hold the filter.' : ''),
      ),
    )
    return best
  }

  show()
  selection.watch(() => among !== selection.visible && show())
  return section('questions', 'Choose by questions', verdict, body)
}
