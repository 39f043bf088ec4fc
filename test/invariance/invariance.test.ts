import { describeInvariance } from "./suite.js";

// One case that has flow, a solid and time. The long tests take all.
describeInvariance("coupled.yaml", "a beam that sways, by IQN-ILS");
