// Compares `tacit implementers` with ts-morph's checker, on the code bases.
//   node bench/oracle.mjs [CODE_BASE...]
import { chosenCodeBases, copyOf } from "./corpus.mjs";
import { compareImplementers } from "./oracle-comparison.mjs";

for (const name of chosenCodeBases()) compareImplementers(name, copyOf(name));
