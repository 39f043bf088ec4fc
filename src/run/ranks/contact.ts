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

/** Ends PETSc, if it was started. It waits for all ranks, so that none exits while another is still writing. */
export function leaveRanks(): void {
  if (contact === "made") openPetsc().close();
}
