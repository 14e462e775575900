import { readModel, type Format } from 'prefsolve'
import { expect, it } from 'vitest'

it('reads native JSON by default, after any byte-order mark', () => {
  const text = '{"format": "prefsolve/1", "algebra": {"type": "weighted"}, "variables": [], "factors": []}'
  expect(readModel(`\uFEFF${text}`)).toMatchObject({ right: { model: { variables: [] }, warnings: [] } })
})

it('suggests a format', () => {
  expect(readModel('', { format: 'wscp' })).toMatchObject({
    left: { code: 'invalid-options', detail: 'unknown format "wscp"; did you mean "wcsp"?' },
  })
})

it("returns what a plugin's reader throws as the cause of an error", () => {
  const cause = new Error('oops')
  const read = () => {
    throw cause
  }
  const faulty: Format = { name: 'faulty', description: 'always throws', extensions: [], read }
  const plugins = [{ name: 'test', formats: [faulty] }]
  expect(readModel('', { format: 'faulty', plugins })).toMatchObject({
    left: { code: 'user-function', cause },
  })
})
