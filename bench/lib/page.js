import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'

const markers = (name) => [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`]

/** Replaces what lies between the markers. */
export function withSection(page, name, content) {
  const [open, close] = markers(name)
  const start = page.indexOf(open)
  const end = page.indexOf(close, start)
  if (start < 0 || end < 0) throw new Error(`the page lacks the markers ${open} and ${close}`)
  return `${page.slice(0, start)}${open}\n\n${content}\n\n${page.slice(end)}`
}

/** A page without the markers gains a section under `title`. */
export async function writeSection(url, { name, title }, content) {
  const filepath = fileURLToPath(url)
  const options = { ...(await resolveConfig(filepath)), filepath }
  const page = readFileSync(filepath, 'utf8')
  const [open, close] = markers(name)
  const marked = page.includes(open) ? page : `${page}\n## ${title}\n\n${open}\n${close}\n`
  writeFileSync(filepath, await format(withSection(marked, name, content), options))
}
