import type { Goal } from '../../../src/algebra/algebra.js'
import type { ReportData } from '../data.js'

export const counted = (count: number): string => count.toLocaleString('en')

export const plural = (count: number, noun: string): string =>
  `${counted(count)} ${noun}${count === 1 ? '' : 's'}`

export const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, Math.max(1, most - 1))}…` : text

export const goalOf = ({ goal }: { readonly goal?: Goal }): string =>
  goal === 'min' ? 'minimise' : goal ? 'maximise' : ''

export const solutionName = (solution: number): string => `#${solution + 1}`

/** `to - from`, with no more decimals than they have, so that binary fractions leave no trace. */
export function difference(from: string, to: string): number {
  const decimals = (text: string) => {
    const [digits, exponent = 0] = text.split('e')
    return (digits.split('.')[1]?.length ?? 0) - Number(exponent)
  }
  const places = Math.min(100, Math.max(0, decimals(from), decimals(to)))
  return Number((Number(to) - Number(from)).toFixed(places))
}

export const valueInWords = ({ columns, values }: ReportData, value: number): string =>
  values[value].map((cell, at) => (columns[at] === 'value' ? cell : `${columns[at]} ${cell}`)).join(', ')

export const valueInBrief = ({ values }: ReportData, value: number): string =>
  values[value].length === 1 ? values[value][0] : `(${values[value].join(', ')})`
