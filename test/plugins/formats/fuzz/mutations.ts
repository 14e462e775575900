import type { Random } from '../../../../plugins/generators/random.js'

const TOKEN = /[\w.+-]+|\s+|[^]/g
const NUMBER = /\d+/g

/** From one that could just be allocated to one that no double holds. */
const HUGE = [
  '30000000',
  '-30000000',
  '2147483648',
  '4294967297',
  '9007199254740993',
  '1e300',
  '9'.repeat(400),
]
const ODD = [
  ...'0 1 2 3 -1 -0 0.5 1e-400 1e400 NaN inf -inf null true "" [] {} __proto__ constructor'.split(' '),
  ...'{}[]",:#%\\-.\n\r\0é\uFEFF\uD800',
]

/** The text with each of its numbers in turn made huge. */
export const withHugeNumbers = (text: string): string[] =>
  [...text.matchAll(NUMBER)].flatMap(({ index, 0: digits }) =>
    HUGE.map((huge) => text.slice(0, index) + huge + text.slice(index + digits.length)),
  )

export const truncations = (text: string): string[] =>
  Array.from({ length: text.length }, (_, length) => text.slice(0, length))

function mutateOnce(text: string, { between }: Random): string {
  const pick = <A>(items: readonly A[]) => items[between(0, items.length - 1)]
  const tokens: string[] = text.match(TOKEN) ?? ['']
  const at = between(0, tokens.length - 1)
  const words = tokens.flatMap((token, index) => (/\w/.test(token) ? index : []))
  // Changing a word for a word keeps the syntax sound, and so reaches the later checks.
  const word = () => (words.length > 0 ? pick(words) : at)
  pick([
    () => tokens.splice(at, between(1, 6)),
    () => tokens.splice(at, 0, ...tokens.slice(at, at + between(1, 12))),
    () => tokens.splice(at, between(0, 1), pick(ODD)),
    () => tokens.splice(at, 1, String.fromCharCode(between(0, 255))),
    () => tokens.splice(word(), 1, pick(ODD)),
    () => tokens.splice(word(), 1, pick(HUGE)),
    () => tokens.splice(word(), 1, String(between(-3, 9))),
    () => tokens.splice(word(), 1, tokens[word()]),
  ])()
  return tokens.join('')
}

export function mutate(text: string, random: Random): string {
  for (let left = random.between(1, 3); left > 0; left--) text = mutateOnce(text, random)
  return text
}
