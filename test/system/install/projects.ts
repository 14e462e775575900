import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../../cli/bin.js'

const NOT_SOURCE = new Set(['.git', 'node_modules', 'dist', 'coverage'])

/** These would lead a program back to the checkout, as git's do inside a hook. */
const TIES = /^(NODE_PATH|GIT_DIR|GIT_WORK_TREE|GIT_INDEX_FILE)$/
const outside = Object.fromEntries(Object.entries(process.env).filter(([name]) => !TIES.test(name)))

/** Runs a program in a folder and gives its output; a failure carries all that it printed. */
export const run = (cwd: string, [program, ...args]: string[], env = {}): Promise<string> =>
  new Promise((resolve, reject) =>
    execFile(program, args, { cwd, env: { ...outside, ...env } }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  )

/** The working tree as it is now, committed or not. Building in a copy leaves the checkout's dist/ alone. */
export function copySource(to: string): string {
  cpSync(ROOT, to, { recursive: true, filter: (path) => !NOT_SOURCE.has(relative(ROOT, path)) })
  return to
}

async function tarball(folder: string): Promise<string> {
  const source = copySource(folder)
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'))
  const printed = await run(source, ['npm', 'pack'])
  return join(source, printed.trim().split('\n').at(-1))
}

async function gitUrl(folder: string): Promise<string> {
  const source = copySource(folder)
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false']
  for (const command of [['init'], ['add', '--all'], ['commit', '--quiet', '--message=Working tree']]) {
    await run(source, ['git', ...settings.flatMap((setting) => ['-c', setting]), ...command])
  }
  return `git+${pathToFileURL(source)}`
}

export const SOURCES = { tarball, git: gitUrl }

/** A new project under `folder` that has installed prefsolve alone, with the examples to hand. */
export async function installFrom(kind: keyof typeof SOURCES, folder: string): Promise<string> {
  const source = await SOURCES[kind](join(folder, `${kind}-source`))
  const project = join(folder, `${kind}-user`)
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
  await run(project, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source])
  cpSync(join(project, 'node_modules/prefsolve/examples'), join(project, 'examples'), { recursive: true })
  return project
}
