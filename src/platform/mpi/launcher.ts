import { readlinkSync } from "node:fs";

/** The variables that hold a process's rank and the number of ranks: under Open MPI, MPICH and its kin, and `srun`. */
const LAUNCHERS = [
  ["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"],
  ["PMI_RANK", "PMI_SIZE"],
  ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS"],
] as const;

/** What the launcher says of this process, before any MPI is loaded. */
export function launchedRank(environment = process.env): { readonly rank: number; readonly size: number } {
  for (const names of isInSlurmShell(environment) ? [] : LAUNCHERS) {
    const [rank, size] = names.map((name) => Number(environment[name]));
    if (rank >= 0 && rank < size) return { rank, size };
  }
  return { rank: 0, size: 1 };
}

/** In such a shell, MPI would otherwise wait for the step's other tasks. */
export function forgetSlurmShell(): void {
  if (!isInSlurmShell(process.env)) return;
  for (const name of Object.keys(process.env)) if (/^(SLURM|PMI|PMIX)_(?!MCA_)/.test(name)) delete process.env[name];
}

/**
 * Whether the command was typed into a shell from `srun --pty`, and so runs once. That shell is the first of its step's
 * tasks. A launcher that is started from it passes SLURM_PTY_PORT on to real ranks.
 */
function isInSlurmShell(environment: NodeJS.ProcessEnv): boolean {
  const { SLURM_PTY_PORT, SLURM_PROCID, SLURM_STEP_NUM_TASKS, SLURM_TASK_PID, PMI_RANK, PMI_SIZE } = environment;
  if (SLURM_PTY_PORT === undefined || Number(SLURM_PROCID) > 0) return false;
  if ((environment.OMPI_COMM_WORLD_RANK ?? environment.MPI_LOCALRANKID) !== undefined) return false;
  // Slurm's own PMI gives the shell these too.
  if (PMI_SIZE !== undefined && (PMI_SIZE !== SLURM_STEP_NUM_TASKS || PMI_RANK !== "0")) return false;
  return Number(SLURM_TASK_PID) !== process.pid && !readsPipe(Number(SLURM_TASK_PID));
}

/** A task without --pty does, and the shell reads a terminal. */
function readsPipe(id: number): boolean {
  try {
    return readlinkSync(`/proc/${id}/fd/0`).startsWith("pipe:");
  } catch {
    return false;
  }
}
