import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Format } from 'prefsolve'
import { readModelFile } from 'prefsolve/node'
import { expect, it } from 'vitest'
import { wcspFormat } from '../../../plugins/formats/wcsp/index.js'
import { scratchFile, scratchFolder } from '../../scratch.js'

const WCSP = 'café 1 2 0 9\n2'
const named = (name: string) => ({ right: { model: { name } } })
const refused = (message: string) => ({ left: { message: expect.stringContaining(message) } })

it('chooses the format by extension, in any case, or by name', async () => {
  expect(await readModelFile(scratchFile('a.WCSP', WCSP))).toMatchObject(named('café'))
  expect(await readModelFile(scratchFile('a.json', WCSP), { format: 'wcsp' })).toMatchObject(named('café'))
})

it('reads UTF-16 of either byte order', async () => {
  const littleEndian = () => Buffer.from(`\uFEFF${WCSP}`, 'utf16le')
  for (const bytes of [littleEndian(), littleEndian().swap16()]) {
    expect(await readModelFile(scratchFile('a.wcsp', bytes))).toMatchObject(named('café'))
  }
})

it('names the file in every error', async () => {
  const folder = scratchFolder()
  expect(await readModelFile(folder)).toMatchObject(refused(`${folder}: this is a folder`))
  expect(await readModelFile(join(folder, 'a.wcsp'))).toMatchObject(refused('a.wcsp: no such file'))
  expect(await readModelFile(scratchFile('a.txt', WCSP))).toMatchObject(
    refused('a.txt: the extension is not'),
  )
  expect(await readModelFile(scratchFile('a.wcsp', 'p\nq'))).toMatchObject(
    refused('a.wcsp: line 2: expected'),
  )
})

it("gives a plugin's format the longer extension, and its companion file when there is one", async () => {
  const titled: Format = {
    name: 'titled',
    description: 'a .wcsp file whose name is kept beside it',
    extensions: ['.titled.wcsp'],
    companions: ['.title'],
    read: (text, context) =>
      wcspFormat.read(`${context.companions.get('.title') ?? 'none'} ${text}`, context),
  }
  const options = { plugins: [{ name: 'test', formats: [titled] }] }
  const path = scratchFile('a.titled.wcsp', '1 2 0 9 2')
  expect(await readModelFile(path, options)).toMatchObject(named('none'))
  writeFileSync(`${path}.title`, 'given')
  expect(await readModelFile(path, options)).toMatchObject(named('given'))
})
