import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { scratchFile, scratchFolder } from '../scratch.js'
import { BIN, modelFile, start, WEEKEND } from './bin.js'

const choose = (input, ...args) =>
  spawnSync(process.execPath, [BIN, 'choose', ...args], { input, encoding: 'utf8' })

it('shows only what differs, asks again after a slip, and takes an answer back', () => {
  const { stdout, status } = choose('a\nx\nu\nq\n', WEEKEND)
  expect([status, stdout.match(/^Question \d/gm)]).toEqual([0, ['Question 1', 'Question 2', 'Question 1']])
  const second = stdout.split('Question')[2]
  expect([
    second.includes('sunday'),
    second.includes('travel'),
    second.match(/Which is better/g).length,
  ]).toEqual([true, false, 2])
  expect(stdout).toMatch(/after 0 answers \(stopped\), this solution has a regret of at most \d/)
})

it('saves each answer, and goes on from those in the file', () => {
  const path = join(scratchFolder(), 'mine.json')
  const first = JSON.parse(choose('?\r\n', WEEKEND, '--answers', path, '--json').stdout)
  expect(first).toMatchObject({ reason: 'stopped', questions: 1, answers: [{ unsure: true }] })
  // As PowerShell saves it.
  writeFileSync(path, `\uFEFF${JSON.stringify(JSON.parse(readFileSync(path, 'utf8')), null, 2)}`, 'utf16le')
  const second = JSON.parse(choose('B\n', WEEKEND, '--answers', path, '--json').stdout)
  expect(second).toMatchObject({ solution: { value: [9, 39] }, regret: 0, questions: 1 })
  expect(JSON.parse(readFileSync(path, 'utf8')).answers).toEqual(second.answers)
})

it('lets the last answer be taken back in a terminal, once the questions are over', () => {
  const path = join(scratchFolder(), 'mine.json')
  const { answers } = JSON.parse(choose('a\n'.repeat(20), WEEKEND, '--answers', path, '--json').stdout)
  const pretence = pathToFileURL(scratchFile('tty.mjs', 'process.stdin.isTTY = true')).href
  const words = ['--import', pretence, BIN, 'choose', WEEKEND, '--answers', path]
  const { stdout } = spawnSync(process.execPath, words, { input: 'u\nq\n', encoding: 'utf8' })
  expect(stdout.match(/Enter to take it|Question \d+/g)).toEqual([
    'Enter to take it',
    `Question ${answers.length}`,
  ])
  expect(JSON.parse(readFileSync(path, 'utf8')).answers).toEqual(answers.slice(0, -1))
})

it('ends with the best so far at Ctrl-C', async () => {
  const { child, ended } = start('choose', WEEKEND)
  await once(child.stdout, 'data')
  child.kill('SIGINT')
  expect(await ended).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('after 0 answers (stopped)'),
  })
})

it('leaves alone a file that holds no answers, or those of another model', () => {
  const other = JSON.stringify({
    format: 'prefsolve-answers/1',
    objectives: [{ name: 'cost', goal: 'min' }],
    order: 'owa',
    answers: [],
  })
  for (const [text, cause] of [
    ['my notes', 'notes.json'],
    [other, "objectives: expected this model's, joy (max), price (min); got cost (min)"],
  ]) {
    const path = scratchFile('notes.json', text)
    const { status, stderr } = choose('a\n', WEEKEND, '--answers', path)
    expect([status, readFileSync(path, 'utf8'), stderr]).toEqual([2, text, expect.stringContaining(cause)])
  }
})

it('says so when there is nothing to choose from, or no objective', () => {
  const variables = [{ name: 'x', values: [0] }]
  expect(choose('', modelFile({ variables, factors: [{ scope: ['x'], table: [null] }] })).stdout).toMatch(
    /^infeasible/,
  )
  expect(choose('', modelFile({ variables, algebra: { type: 'leximin' } }))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no objectives'),
  })
})
