import fc from "fast-check";

// A fixed seed keeps property tests repeatable; FC_SEED explores other inputs.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 20260101) });
