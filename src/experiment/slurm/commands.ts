// Slurm's own programs. Arguments go to them directly, never through a shell.

/** A task of a job array, as `squeue` lists it. */
export interface Task {
  readonly job: string;
  readonly index: number;
  readonly state: string;
}

/** The states in which a task will make no more runs. */
const OVER = /^(BOOT_FAIL|CANCELLED|COMPLET|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)/;

export function isActive({ state }: Task): boolean {
  return !OVER.test(state);
}

export async function slurm(program: string, args: readonly string[], signal?: AbortSignal): Promise<string> {
  let output;
  try {
    output = await new Deno.Command(program, { args: [...args], stdin: "null", signal }).output();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new Error(`Cannot find Slurm's ${program} on PATH; run this on a machine from which jobs are submitted`);
  }
  const decoder = new TextDecoder();
  if (!output.success) throw new Error(`${program} failed: ${decoder.decode(output.stderr).trim()}`);
  return decoder.decode(output.stdout);
}

/** The tasks that Slurm still knows of the jobs with these names. */
export async function tasksOf(jobs: readonly string[], signal?: AbortSignal): Promise<Task[]> {
  if (jobs.length === 0) return [];
  const args = ["--all", "--array", "--noheader", "--states=all", "--format=%j %K %T", `--name=${jobs.join(",")}`];
  const lines = (await slurm("squeue", args, signal)).matchAll(/^(\S+) (\d+) (\S+)$/gm);
  return [...lines].map(([, job, index, state]) => ({ job, index: Number(index), state }));
}

export async function cancelJobs(tasks: readonly Task[]): Promise<void> {
  const jobs = new Set(tasks.map(({ job }) => job));
  await Promise.all([...jobs].map((job) => slurm("scancel", [`--name=${job}`])));
}

/** The most tasks that one array may have: indices stay below MaxArraySize, and max_array_tasks caps their count. */
export async function largestArray(signal: AbortSignal): Promise<number> {
  const config = await slurm("scontrol", ["show", "config"], signal);
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? 1001);
  if (size === 0) throw new Error("This cluster has job arrays turned off: its MaxArraySize is 0");
  return Math.min(size, Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? size));
}
