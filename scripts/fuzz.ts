/* npm run fuzz -- [SECONDS] [SEED]: the property tests' invariants, on as much damaged input as time allows. */
import { checkInvariants, mutated } from "../test/mutations.ts";
import { seeded } from "../test/random.ts";

const MAX_FAILURES = 20;
const [seconds = 60, seed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
const random = seeded(seed);
let [runs, mended, failures] = [0, 0, 0];
for (const end = Date.now() + seconds * 1000; Date.now() < end && failures < MAX_FAILURES; runs++) {
  const input = mutated(random);
  try {
    mended += Number(checkInvariants(input));
  } catch (error) {
    failures++;
    console.error(`${JSON.stringify(input)}\n  ${(error as Error).message.split("\n")[0]}`);
  }
}
console.log(`Seed ${seed}: ${runs} inputs, ${mended} valid or repaired, ${failures} failed.`);
process.exitCode = failures > 0 ? 1 : 0;
