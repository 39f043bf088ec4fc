/** The variables that hold a process's rank and the number of ranks: under Open MPI, MPICH and its kin, and `srun`. */
const LAUNCHERS = [
  ["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"],
  ["PMI_RANK", "PMI_SIZE"],
  ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS"],
] as const;

/** What the launcher says of this process, before any MPI is loaded. */
export function launchedRank(environment = process.env): { readonly rank: number; readonly size: number } {
  for (const names of LAUNCHERS) {
    const [rank, size] = names.map((name) => Number(environment[name]));
    if (rank >= 0 && rank < size) return { rank, size };
  }
  return { rank: 0, size: 1 };
}
