/** Reads a file of an npm package that the module graph has already installed. */
export function readPackageFile(specifier: `npm:${string}`): Promise<Uint8Array<ArrayBuffer>> {
  let url: string;
  try {
    url = import.meta.resolve(specifier);
  } catch {
    // Installed from the tarball, the library is itself under node_modules, where only bare names resolve.
    url = import.meta.resolve(specifier.replace(/^npm:(@?[^@]+)@[^/]+/, "$1"));
  }
  return Deno.readFile(new URL(url));
}
