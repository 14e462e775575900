/** The page's script, bundled and minified. */
export const script: string
/** The script's digest, as a Content-Security-Policy names it. */
export const scriptHash: string
export const style: string
/** The licences of the packages in the script. */
export const licences: string
