import { existsSync } from 'node:fs'
import path from 'node:path'
import { chromium, type Browser } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser']

/** Without these, Chromium calls its maker's servers at every start. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

const onPath = (): string | undefined =>
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => existsSync(file))

/** Starts a headless Chromium: the one that CHROMIUM names, or else the one on PATH. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM || onPath()
  if (!executablePath) throw new Error('Chromium is not on PATH: install it, or set CHROMIUM to its path.')
  return chromium.launch({ executablePath, args: FLAGS })
}
