// A CSV row has no room for a front, so the answers that later runs are checked against lie in a file beside it.
import { existsSync, readFileSync } from 'node:fs'
import { PrefsolveError } from '../../src/errors.js'
import { appendTo, writeWhole } from '../output.js'
import { BYTE_ORDER_MARK, csvLine } from '../print/csv.js'
import type { Claim } from './agreement.js'
import { COLUMNS, type Row } from './row.js'

export interface Entry {
  readonly row: Row
  /** Of the problem's file. */
  readonly digest?: string
  /** With its values as JSON has them. */
  readonly claim?: Claim<unknown>
}

const FORMAT = 'prefsolve-comparison/1'

export const answersBeside = (path: string): string => `${path}.answers`

const jsonLines = (items: readonly unknown[]): string =>
  items.map((item) => `${JSON.stringify(item)}\n`).join('')

const csvOf = ({ row }: Entry): string => `${csvLine(COLUMNS.map((column) => row[column]))}\n`

/** The runs so far, kept on disk if there is a path. */
export class Journal {
  readonly entries: Entry[] = []

  /** @param conditions What all its runs have in common. Runs under others are never mixed with them. */
  constructor(
    private readonly path: string | undefined,
    conditions: readonly string[],
    names: readonly string[],
  ) {
    if (path === undefined) return
    const head = jsonLines([{ format: FORMAT, conditions }])
    const saved = existsSync(path) ? readFileSync(path, 'utf8') : ''
    if (saved) this.entries = this.read(head)
    const table = `${csvLine(COLUMNS)}\n${this.entries.map(csvOf).join('')}`
    // A run that was stopped between its two writes leaves the table a row behind.
    if (!table.startsWith(saved.replace(BYTE_ORDER_MARK, '')))
      this.refuse('it has been edited since it was written')
    const isWide = [table, ...names].some((text) => /\P{ASCII}/u.test(text))
    writeWhole(answersBeside(path), head + jsonLines(this.entries))
    writeWhole(path, isWide ? BYTE_ORDER_MARK + table : table)
  }

  refuse(cause: string): never {
    const detail = `cannot resume: ${cause}; delete it, or name another --output`
    throw new PrefsolveError('invalid-input', detail, { place: this.path })
  }

  private read(head: string): Entry[] {
    const beside = answersBeside(this.path!)
    if (!existsSync(beside)) this.refuse(`there is no ${beside}`)
    const text = readFileSync(beside, 'utf8')
    if (!text.startsWith(head)) {
      const flags = text.split('\n', 1)[0].match(/--[^"]*/g) ?? []
      this.refuse(`its runs had other limits or another task (${flags.join(' ')}), or another plugin`)
    }
    // The last piece is empty, or a line that was cut short.
    return text
      .split('\n')
      .slice(1, -1)
      .map((line, at) => {
        try {
          const entry = JSON.parse(line) as Entry
          if (typeof entry.row.problem === 'string') return entry
        } catch {
          // Refused below.
        }
        return this.refuse(`line ${at + 2} of ${beside} is damaged`)
      })
  }

  add(entry: Entry): void {
    this.entries.push(entry)
    if (this.path === undefined) return
    appendTo(answersBeside(this.path), jsonLines([entry]))
    appendTo(this.path, csvOf(entry))
  }
}
