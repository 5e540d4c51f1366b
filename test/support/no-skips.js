/** Fails a run in which a test was skipped, as CI must: it would hide a missing program or folder. */
export default class NoSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const { fullName, module } of skipped) console.error(`Skipped: ${module.moduleId} > ${fullName}`);
    if (skipped.length) process.exitCode = 1;
  }
}
