import type { Reason } from '../../src/run/result.js'

/** Control characters, line separators, and the marks that reverse the direction of text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Text that cannot move the cursor or restyle a terminal, whoever wrote it. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escaped)

/** One line of JSON. `JSON.stringify` leaves some control characters raw; their escapes parse the same. */
export const toJson = (value: unknown): string => printable(JSON.stringify(value))

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

const REASONS: Readonly<Record<Reason, string>> = {
  time: 'the time limit was reached',
  memory: 'the memory limit was reached',
  nodes: 'the node limit was reached',
  aborted: 'interrupted',
  approximation: 'an approximation',
  rounding: 'rounding may hide a solution',
}

export const because = (reason?: Reason): string => (reason ? ` (${REASONS[reason]})` : '')
