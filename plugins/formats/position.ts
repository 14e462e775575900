const LINE_FEED = 10
const CARRIAGE_RETURN = 13

function locate(text: string, index: number): { line: number; column: number } {
  let line = 1
  let lineStart = 0
  for (let at = 0; at < index; at++) {
    const code = text.charCodeAt(at)
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) {
      line++
      lineStart = at + 1
    }
  }
  return { line, column: index - lineStart + 1 }
}

export const lineAt = (text: string, index: number): number => locate(text, index).line

export function lineAndColumn(text: string, index: number): string {
  const { line, column } = locate(text, index)
  return `line ${line}, column ${column}`
}
