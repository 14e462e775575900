import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseJson } from '../../../plugins/formats/json.js'

it.each([
  ['', 'line 1, column 1', 'a value, but the file ends'],
  ['{\n  "a": [1, 2,]\n}', 'line 2, column 14', 'a value, got "]"'],
  ['{"a": 1,\r\n}', 'line 2, column 1', 'a key in double quotes, got "}"'],
  ['{"a": {} "b": 2}', 'line 1, column 10', '"," or "}", got "\\""'],
  ['{"a" 1}', 'line 1, column 6', '":", got "1"'],
  ['[NaN]', 'line 1, column 2', 'a value, got "NaN"'],
  ['["a\n"]', 'line 1, column 4', 'a closing quote, got "\\n"'],
  ['[] []', 'line 1, column 4', 'the end of the file, got "["'],
])('places the fault in %j', (text, place, expected) => {
  expect(() => parseJson(text)).toThrow(`${place}: not valid JSON: expected ${expected}`)
})

it('survives deep nesting', () => {
  expect(() => parseJson('['.repeat(200_000))).toThrow(
    'line 1, column 257: arrays and objects nest more than 256',
  )
  expect(parseJson('['.repeat(256) + ']'.repeat(256))).toHaveLength(1)
})

it('refuses a repeated key, however it is spelt', () => {
  expect(() => parseJson('{"a": 1,\n "\\u0061": 2}')).toThrow('line 2, column 2: the key "a" appears twice')
})

it('reads what JSON.parse reads', () => {
  const same = (text) => {
    expect(JSON.stringify(parseJson(text))).toBe(JSON.stringify(JSON.parse(text)))
  }
  same('{"__proto__": {"a": 1}, "constructor": [1e2, -0.5, "\\u00e9"], "10": null}')
  fc.assert(fc.property(fc.json({ stringUnit: 'binary' }), same), { numRuns: 1000 })
})

it('places every fault that JSON.parse finds', () => {
  const typo = fc.constantFrom('', ...'{}[],:"\\-.0ex\n')
  fc.assert(
    fc.property(fc.json(), fc.nat(), typo, (json, seed, character) => {
      const at = seed % json.length
      const text = json.slice(0, at) + character + json.slice(at + 1)
      try {
        JSON.parse(text)
      } catch {
        expect(() => parseJson(text)).toThrow(/^line \d+, column \d+: /)
      }
    }),
    { numRuns: 2000 },
  )
})
