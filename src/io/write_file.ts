import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

type Chunk = string | Uint8Array;

async function writeChunks(path: string, chunks: Iterable<Chunk> | AsyncIterable<Chunk>): Promise<void> {
  using file = await Deno.open(path, { write: true, createNew: true });
  const encoder = new TextEncoder();
  for await (const chunk of chunks) {
    const bytes = typeof chunk === "string" ? encoder.encode(chunk) : chunk;
    for (let written = 0; written < bytes.length;) written += await file.write(bytes.subarray(written));
  }
  await file.syncData();
}

/** The file that `path` leads to, so that a link stays a link, and its permissions. */
async function existing(path: string): Promise<{ target: string; mode?: number | null }> {
  try {
    return { target: await Deno.realPath(path), mode: (await Deno.stat(path)).mode };
  } catch {
    // A new file, or one that we may write but not read.
    return { target: path };
  }
}

/**
 * Writes a file beside `path` and renames it, so that a failure leaves the old file whole and no reader sees half of
 * the new one. Missing folders are made.
 */
export async function writeFile(
  path: string | URL,
  content: Chunk | Iterable<Chunk> | AsyncIterable<Chunk>,
): Promise<void> {
  const { target, mode } = await existing(path instanceof URL ? fileURLToPath(path) : path);
  await Deno.mkdir(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${crypto.randomUUID()}.tmp`);
  try {
    await writeChunks(temporary, typeof content === "string" || content instanceof Uint8Array ? [content] : content);
    if (mode && Deno.build.os !== "windows") await Deno.chmod(temporary, mode & 0o777);
    await Deno.rename(temporary, target);
  } catch (error) {
    await Deno.remove(temporary).catch(() => {});
    throw error;
  }
}
