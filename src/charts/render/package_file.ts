/**
 * Reads a file of an npm package that the module graph has already installed. Under node_modules only bare names
 * resolve, and `deno pack` rewrites `import.meta.resolve` to one only if it has a literal and is in no other call.
 */
export function readPackageFile(url: string): Promise<Uint8Array<ArrayBuffer>> {
  return Deno.readFile(new URL(url));
}
