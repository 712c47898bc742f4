// Runs queries in the real Spectral. For each line `[query, document]` on stdin, it prints the
// selected paths, or null if the run fails.
import { readFileSync } from "node:fs";
import { stdout } from "node:process";
import core from "@stoplight/spectral-core";

/**
 * @param {string} given
 * @param {Record<string, unknown>} document
 * @returns {Promise<string[][] | null>}
 */
async function select(given, document) {
  /** @type {string[][]} */
  const paths = [];
  /** @type {import("@stoplight/spectral-core").RulesetFunction<unknown, unknown>} */
  const record = (_value, _options, context) => {
    paths.push(context.path.map(String));
  };
  try {
    const spectral = new core.Spectral();
    spectral.setRuleset({
      rules: {
        query: { given, resolved: false, then: { function: record } },
        // A rule that starts with `$..` keeps nimma from pruning its walk.
        other: { given: "$..absent", resolved: false, then: { function: () => undefined } },
      },
    });
    await spectral.run(document);
    return paths;
  } catch {
    return null;
  }
}

for (const line of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const [query, document] = JSON.parse(line);
  stdout.write(`${JSON.stringify(await select(query, document))}\n`);
}
