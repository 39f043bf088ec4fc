import { describeInvariance } from "./suite.js";

for (const file of ["flows.yaml", "solids.yaml", "cracks.yaml", "coupled.yaml"]) describeInvariance(file);
