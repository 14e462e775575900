/** toulbar2 splits words at these even inside quotes, and takes what starts like a number for one. */
const RESERVED = /[\s\p{Cc}/#[\]{}:,"\\]/gu
const LIKE_A_NUMBER = /^([\d+.-]|$)/

function cfnName(name: string): string {
  const plain = name.replace(RESERVED, '_')
  return LIKE_A_NUMBER.test(plain) ? `_${plain}` : plain
}

/** Distinct legal names. A name that is legal already keeps its first use. */
export function legalNames(names: readonly string[], legalName = cfnName): string[] {
  const unclaimed = new Set(names.filter((name) => legalName(name) === name))
  const taken = new Set(unclaimed)
  return names.map((name, index) => {
    if (unclaimed.delete(name)) return name
    let chosen = legalName(name)
    while (taken.has(chosen)) chosen += `_${index}`
    taken.add(chosen)
    return chosen
  })
}

/** A name that can stand in a comment. */
export const oneLine = (name: string): string => name.replace(/[\s\p{Cc}]+/gu, ' ')
