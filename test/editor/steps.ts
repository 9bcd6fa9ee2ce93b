export type Steps = Readonly<Record<string, () => Promise<void>>>;

const patienceMs = 120_000;

/** Runs them in order, logs a line for each and the totals, and returns how many failed. */
export async function runSteps(steps: Steps): Promise<number> {
  let failed = 0;
  for (const [name, step] of Object.entries(steps)) {
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`Still waiting after ${patienceMs / 1000} s.`)), patienceMs);
    });
    try {
      await Promise.race([step(), deadline]);
      console.log(`✓ ${name}`);
    } catch (error) {
      failed++;
      console.log(`✗ ${name}\n${error instanceof Error ? error.stack : String(error)}`);
    } finally {
      clearTimeout(timer);
    }
  }
  console.log(`${Object.keys(steps).length - failed} passed, ${failed} failed`);
  return failed;
}
