import type { Cluster } from "../../fluid/cluster.js";
import { InputError } from "../../platform/errors.js";
import { openPetsc } from "../../platform/mpi/petsc.js";
import type { Ranks } from "../../platform/ranks.js";

/** PETSc's ranks, which have no solver for a flow. */
export class PetscCluster implements Cluster {
  readonly ranks: Ranks = openPetsc().ranks;

  constructor(readonly options?: string) {}

  solver(): never {
    throw new InputError("solver.backend is petsc, which solves no flow in this version.");
  }

  warnings(): string[] {
    return [];
  }

  close(): void {}
}
