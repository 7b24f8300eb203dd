import { pythonEnvironment } from "../../src/cli/lab/python.ts";

/** The path of a Python with SciPy and NumPy, which the first call installs. */
export async function scipyPython() {
  return (await pythonEnvironment("scipy", "numpy==2.4.6\nscipy==1.17.1\n")).python;
}
