import { expect, it } from 'vitest'
import { Scanner } from '../../../plugins/formats/scanner.js'

it.each(['0', '-12', '007', '+3', '451.15', '.5', '1e3', '9007199254740991'])('reads %s', (word) => {
  expect(new Scanner(` ${word}\n`).number('a number')).toBe(Number(word))
})

it.each(['-', '0x10', '1,5', 'NaN', 'Infinity', '1e999', '3a'])('refuses %s', (word) => {
  expect(() => new Scanner(word).number('a number')).toThrow(`line 1: expected a number, got "${word}"`)
})

it.each(['\n', '\r\n', '\r'])('counts lines that end in %j', (end) => {
  const scanner = new Scanner(`a\tb ${end}${end}c`)
  scanner.word('a word')
  expect(scanner.atLineEnd()).toBe(false)
  scanner.skipRestOfLine()
  expect([scanner.lastWord, scanner.place]).toEqual(['b', 'line 1'])
  expect([scanner.word('a word'), scanner.place]).toEqual(['c', 'line 3'])
})

it('accepts a count that just fits, and no more', () => {
  expect(new Scanner('2 a b').count('the count')).toBe(2)
  expect(() => new Scanner('3 a b').count('the count')).toThrow('too short')
})

it('quotes only the start of a long word', () => {
  expect(() => new Scanner('z'.repeat(10_000)).number('a number')).toThrow(/got "z{40}…"$/)
})
