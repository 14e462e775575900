// Bundles the page. This runs only from source: build.js puts the strings that it exports in its place.
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const page = fileURLToPath(new URL('page', import.meta.url))

const { outputFiles, metafile } = await build({
  absWorkingDir: page,
  entryPoints: ['main.ts', 'style.css'],
  outdir: 'out',
  bundle: true,
  minify: true,
  target: 'es2022',
  write: false,
  metafile: true,
})

const output = (extension) => outputFiles.find((file) => file.path.endsWith(extension)).text

/** The folders of the packages that put code into the script. */
const packages = new Set(
  Object.entries(metafile.outputs['out/main.js'].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([file]) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []),
)

function licenceIn(folder) {
  const file = readdirSync(path.resolve(page, folder)).find((name) => /^licen[cs]e/i.test(name))
  if (!file) throw new Error(`${folder} is bundled into the report, and has no licence file`)
  return `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(path.resolve(page, folder, file), 'utf8')}`
}

export const script = output('.js')
export const scriptHash = `sha256-${createHash('sha256').update(script).digest('base64')}`
export const style = output('.css')
export const licences = [...packages].sort().map(licenceIn).join('\n')
