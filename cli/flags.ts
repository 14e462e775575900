import { InvalidArgumentError, Option } from 'commander'
import { ORDERINGS, type EngineOptions } from '../src/run/options.js'

/** The flags that say how a model file is read. */
export interface ModelFlags {
  readonly format?: string
  readonly evidence?: string
  readonly data?: readonly string[]
  readonly plugin?: readonly string[]
}

/** Whether the number is in range is for the library to say. */
export function parseNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text)
  if (Number.isNaN(value)) throw new InvalidArgumentError('Expected a number.')
  return value
}

const parseOrder = (text: string): EngineOptions['order'] =>
  ORDERINGS.find((ordering) => ordering === text) ?? text.split(',')

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}

export function addParameter(
  text: string,
  earlier: EngineOptions['parameters'],
): EngineOptions['parameters'] {
  const equals = text.indexOf('=')
  if (equals < 1) throw new InvalidArgumentError('Expected NAME=VALUE.')
  return { ...earlier, [text.slice(0, equals)]: jsonOrText(text.slice(equals + 1)) }
}

export const formatFlag = (): Option =>
  new Option('--format <name>', 'one that `prefsolve list` shows (default: by extension)')

export const evidenceFlag = (): Option =>
  new Option('--evidence <file>', 'observations for a .uai or .LG model (default: FILE.evid)')

export const dataFlag = (): Option =>
  new Option('--data <file>', 'data for a .mzn model; may be repeated').argParser(
    (file, earlier: readonly string[] = []) => [...earlier, file],
  )

export const pluginFlag = (): Option =>
  new Option('--plugin <file>', 'load a .ts or .js file, or a package; may be repeated').argParser(
    (specifier, earlier: readonly string[] = []) => [...earlier, specifier],
  )

export const orderFlag = (): Option =>
  new Option('--order <order>', `${ORDERINGS.join(', ')}, or variable names with commas between`).argParser(
    parseOrder,
  )

export const timeLimitFlag = (meaning = 'stop this long after the process starts'): Option =>
  new Option('--time-limit <seconds>', meaning).argParser(parseNumber)

export const solverFlag = (): Option => new Option('--solver <name>', 'the engine (default: auto)')

export const threadsFlag = (): Option =>
  new Option('--threads <n>', 'solve on this many threads (default: 1)').argParser(parseNumber)

export const memoryLimitFlag = (): Option =>
  new Option('--memory-limit <mb>', "megabytes for the engine's tables and fronts").argParser(parseNumber)

export const precisionFlag = (): Option =>
  new Option('--precision <places>', 'round entries to this many decimal places').argParser(parseNumber)

export const forceFlag = (): Option =>
  new Option('--force', 'let an output replace a model or a file of another kind, but never an input')

export const guardFlag = (): Option => new Option('--no-guard', "skip the tests of the algebra's laws")
