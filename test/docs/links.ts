import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const FENCE = /^```(\w+) ?(.*)\n([^]*?)^```$/gm

export const pagesIn = (root: string): string[] => [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]

const anchorsOf = (text: string) =>
  Array.from(text.matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  )

/** The links within a copy of the project that lead nowhere. */
export function brokenLinks(root: string, pages = pagesIn(root)): string[] {
  const textOf = (page: string) => readFileSync(join(root, page), 'utf8')
  return pages.flatMap((page) =>
    Array.from(
      textOf(page)
        .replace(FENCE, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    )
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(textOf(target)).includes(anchor))
      })
      .map(([link]) => `${page}: ${link}`),
  )
}
