import { openPetsc } from "../../platform/mpi/petsc.js";
import type { Ranks } from "../../platform/ranks.js";

let contact: "untried" | "failed" | "made" = "untried";

/** Starts PETSc, which waits for all ranks. It stays for the process's later runs, and ends with that. */
export function meetRanks(): Ranks {
  contact = "failed";
  const { ranks } = openPetsc();
  contact = "made";
  return ranks;
}

/** Once it is made, the ranks hear of each other's errors. */
export function contactWithRanks(): typeof contact {
  return contact;
}
