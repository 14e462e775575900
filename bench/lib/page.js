import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'

/** Replaces what lies between `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`. */
export function withSection(page, name, content) {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`]
  const start = page.indexOf(open)
  const end = page.indexOf(close, start)
  if (start < 0 || end < 0) throw new Error(`the page lacks the markers ${open} and ${close}`)
  return `${page.slice(0, start)}${open}\n\n${content}\n\n${page.slice(end)}`
}

export async function writeSection(url, name, content) {
  const filepath = fileURLToPath(url)
  const options = { ...(await resolveConfig(filepath)), filepath }
  writeFileSync(filepath, await format(withSection(readFileSync(filepath, 'utf8'), name, content), options))
}
