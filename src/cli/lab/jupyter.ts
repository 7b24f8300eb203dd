import { join } from "node:path";
import { pythonEnvironment } from "./python.ts";
import { JUPYTER_REQUIREMENTS } from "./requirements.ts";

/** The private Jupyter: its Python, and the variables that keep it apart from the user's own set-up. */
export interface Jupyter {
  readonly python: string;
  readonly env: Record<string, string>;
}

/** `deno jupyter --install` would write to the home folder. Written each time, as npx may move the Deno binary. */
async function writeKernel(dataFolder: string): Promise<void> {
  const folder = join(dataFolder, "kernels", "deno");
  const argv = [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"];
  await Deno.mkdir(folder, { recursive: true });
  const draft = join(folder, `${crypto.randomUUID()}.tmp`);
  await Deno.writeTextFile(draft, JSON.stringify({ argv, display_name: "Deno", language: "typescript" }));
  await Deno.rename(draft, join(folder, "kernel.json"));
}

/** Installs Jupyter with the Deno kernel if that is not yet done. */
export async function setUpJupyter(): Promise<Jupyter> {
  const { folder, python } = await pythonEnvironment("jupyter", JUPYTER_REQUIREMENTS);
  // Beside the environment, so that the user's settings outlive a reinstall.
  const state = `${folder}-state`, data = join(state, "data"), config = join(state, "config");
  await writeKernel(data);
  const env = {
    JUPYTER_PATH: data,
    JUPYTER_DATA_DIR: data,
    JUPYTER_CONFIG_PATH: config,
    JUPYTER_CONFIG_DIR: config,
    JUPYTER_RUNTIME_DIR: join(data, "runtime"),
    JUPYTERLAB_DIR: join(folder, "share", "jupyter", "lab"),
    JUPYTERLAB_SETTINGS_DIR: join(config, "settings"),
    JUPYTERLAB_WORKSPACES_DIR: join(config, "workspaces"),
    DENO_NO_UPDATE_CHECK: "1",
  };
  return { python, env };
}

/** Starts JupyterLab on loopback with a fresh token, serving `folder`. `args` go to JupyterLab. */
export async function startLab(
  folder: string,
  args: readonly string[],
  options: Pick<Deno.CommandOptions, "stdin" | "stdout" | "stderr"> = {},
): Promise<Deno.ChildProcess> {
  const { python, env } = await setUpJupyter();
  const settings = [
    "--ServerApp.ip=127.0.0.1",
    `--ServerApp.root_dir=${folder}`,
    "--MappingKernelManager.default_kernel_name=deno",
    // No calls home, and no installing of extensions into a pinned environment.
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    // Containers often have no other user.
    ...Deno.uid() === 0 ? ["--allow-root"] : [],
  ];
  // An inherited JUPYTER_TOKEN, even an empty one, would replace the random token.
  const { JUPYTER_TOKEN: _token, JUPYTER_TOKEN_FILE: _file, ...inherited } = Deno.env.toObject();
  return new Deno.Command(python, {
    ...options,
    args: ["-I", "-X", "utf8", "-m", "jupyterlab", ...settings, ...args],
    clearEnv: true,
    env: { ...inherited, ...env },
  }).spawn();
}
