// What the commands write, and how each knows an earlier file of its own. A file's name says nothing.
import { readFileSync } from 'node:fs'

export interface FileKind {
  /** What a message calls it. */
  readonly name: string
  /** Absent if no file of the kind may be replaced unasked. */
  readonly recognises?: (text: string) => boolean
}

export interface Output {
  readonly path: string
  readonly kind: FileKind
  /** Whether it may replace any file that the command does not read. */
  readonly force?: boolean
}

export const MODEL: FileKind = { name: 'a model' }

export const JSON_RESULT: FileKind = {
  name: 'a result as JSON',
  // Parsing tells it from an explanation, and from the lines of `sequence`.
  recognises: (text) => /^\s*\{\s*"status"/.test(text) && 'solutions' in (JSON.parse(text) as object),
}

export const CSV_RESULT: FileKind = {
  name: 'a result as CSV',
  recognises: (text) => /^\uFEFF?"_*solution","_*status",/.test(text),
}

export const TEXT_RESULT: FileKind = {
  name: 'a result as text',
  recognises: (text) =>
    /^(.*: )?(\d+ optimal solution|the best \d|infeasible|unproved).*\n\n/.test(text) &&
    /\n\n.*, \d+\.\d\d s(, \d+ nodes?)?\n$/.test(text),
}

export const REPORT: FileKind = {
  name: 'a report',
  recognises: (text) => text.startsWith('<!doctype html>') && text.includes('<summary>Made by prefsolve'),
}

export const RUNS: FileKind = {
  name: 'a table of runs',
  recognises: (text) => /^\uFEFF?"problem","setting","status",/.test(text),
}

export const ANSWERS: FileKind = {
  name: 'the answers of a comparison',
  recognises: (text) => text.startsWith('{"format":"prefsolve-comparison/'),
}

export const CACTUS_PLOT: FileKind = {
  name: 'a cactus plot',
  recognises: (text) => /^<svg .*\n<title>Cactus plot</.test(text),
}

export const SOLVER_CONFIGURATION: FileKind = {
  name: 'a configuration for MiniZinc',
  recognises: (text) => text.includes('"org.prefsolve.prefsolve"'),
}

/** False too for a file that is missing, or cannot be read or parsed. */
export function isOfKind(path: string, { recognises }: FileKind): boolean {
  try {
    return recognises?.(readFileSync(path, 'utf8')) ?? false
  } catch {
    return false
  }
}
