import fc from "npm:fast-check@4.11.0";

// A fixed seed keeps CI steady; COVERLAB_TEST_SEED explores other inputs.
fc.configureGlobal({ seed: Number(Deno.env.get("COVERLAB_TEST_SEED") ?? 1) });

export { fc };
