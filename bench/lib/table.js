const WHOLE = new Intl.NumberFormat('en-US')
const FRACTIONAL = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 })

/** Whole numbers are exact, others keep three digits or their whole part, and a missing figure is a dash. */
function cell(value) {
  if (value === undefined || value === null || Number.isNaN(value)) return '–'
  if (typeof value !== 'number') return String(value).replaceAll('|', '\\|')
  return Number.isInteger(value) || Math.abs(value) >= 100
    ? WHOLE.format(Math.round(value))
    : FRACTIONAL.format(value)
}

/** A Markdown table, with columns that hold numbers aligned to the right. */
export function table(headings, rows) {
  const texts = [headings, ...rows].map((row) => headings.map((_, column) => cell(row[column])))
  const columns = headings.map((_, column) => ({
    width: Math.max(3, ...texts.map((row) => row[column].length)),
    numeric: rows.some((row) => typeof row[column] === 'number'),
  }))
  const [head, ...body] = texts.map((row) =>
    columns.map(({ width, numeric }, at) => (numeric ? row[at].padStart(width) : row[at].padEnd(width))),
  )
  const rule = columns.map(({ width, numeric }) => (numeric ? ':' : '-').padStart(width, '-'))
  return [head, rule, ...body].map((row) => `| ${row.join(' | ')} |`).join('\n')
}
