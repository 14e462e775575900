import type { Format } from '../../src/format.js'
import { nativeFormat } from './native/index.js'
import { spotFormat } from './spot.js'
import { wcspFormat } from './wcsp/index.js'

export const builtInFormats: readonly Format[] = [nativeFormat, wcspFormat, spotFormat]
