import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { BIN } from '../lib/bin.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** Builds a commit in a folder that lasts as long as this process, with today's packages, and gives its bin. */
export function buildCommit(commit) {
  const folder = mkdtempSync(path.join(tmpdir(), 'prefsolve-'))
  process.once('exit', () => rmSync(folder, { recursive: true }))
  const input = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 28 })
  execFileSync('tar', ['-x'], { cwd: folder, input })
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'))
  execFileSync(process.execPath, ['build.js'], { cwd: folder })
  return path.join(folder, path.relative(ROOT, BIN))
}
