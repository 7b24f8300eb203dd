// What the library needs from the Deno kernel.

/** One thing in several media types, of which a notebook shows the richest that it can. */
export type Bundle = Record<string, unknown>;

/** Whether this code runs in a Jupyter kernel. */
export function inKernel(): boolean {
  try {
    return Deno.jupyter !== undefined;
  } catch {
    return false; // The getter throws outside a kernel.
  }
}

/**
 * Gives `characters` of output time to leave the kernel. It can report that a cell is over before the cell's last
 * outputs are out, and nbconvert then drops them. Nothing in the kernel tells when they are.
 */
export function outputSent(characters: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 60 + characters / 5000));
}
