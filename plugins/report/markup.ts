/** Text for between the tags of HTML or SVG. */
export const escapedMarkup = (text: string): string =>
  text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
