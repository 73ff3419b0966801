// Records the outputs of a release's calls: node test/compatibility/record.mjs 1.1
// An output that is recorded is never replaced.
import fs from 'node:fs';
import path from 'node:path';
import { callsOf, makeCall, outputFile } from './calls.mjs';

const release = process.argv[2];
for (const [name, args] of callsOf(release)) {
  const file = outputFile(release, name);
  if (fs.existsSync(file)) continue;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${JSON.stringify(makeCall(release, args), endsOfLongLists)}\n`);
  console.log(`recorded ${name}`);
}

/** How many samples a curve has is not promised, unless the spec states its points. */
function endsOfLongLists(key, value) {
  const isCurve = Array.isArray(value) && value.length > 20 && !['diagnostics', 'matchers'].includes(key);
  return isCurve ? [value[0], value.at(-1)] : value;
}
