import type { Format } from '../../src/format.js'
import { cfnFormat } from './cfn/index.js'
import { cnfFormat, mcnfFormat, wcnfFormat } from './dimacs/index.js'
import { flatZincFormat } from './flatzinc/index.js'
import { nativeFormat } from './native/index.js'
import { spotFormat } from './spot.js'
import { lgFormat, uaiFormat } from './uai/index.js'
import { wcspFormat } from './wcsp/index.js'
import { opbFormat, wboFormat } from './opb/index.js'
import { lpFormat, mopFormat, mpsFormat } from './mip/index.js'

export const builtInFormats: readonly Format[] = [
  nativeFormat,
  wcspFormat,
  cfnFormat,
  uaiFormat,
  lgFormat,
  cnfFormat,
  wcnfFormat,
  spotFormat,
  mcnfFormat,
  opbFormat,
  wboFormat,
  mpsFormat,
  mopFormat,
  lpFormat,
  flatZincFormat,
]
