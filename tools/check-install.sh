#!/usr/bin/env bash
# Installs the packed tarball, and the last commit by its git URL, outside the checkout, and solves a case with each.
# Then runs the tarball, built by this Node, on an early release of the same major version, from conda-forge.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

early=26.1
small=(--airfoil naca0012 --mach 0.5 --set mesh.cells=1000 --quiet)

install_from() {
  cd "$(mktemp -d "$scratch/project.XXXX")"
  npm init --yes >/dev/null
  npm install --silent --no-audit --no-fund "$1"
  for file in types/index.d.ts case.schema.json site/index.html licences.txt; do
    [ -s "node_modules/kinefoil/dist/$file" ] || { echo "dist/$file is missing" >&2; exit 1; }
  done
}

# Through its link, so that the first `node` on the path runs it.
kinefoil() { node_modules/.bin/kinefoil "$@"; }

main_job() {
  kinefoil run node_modules/kinefoil/cases/naca0012-transonic.yaml --quiet --json >result.json
  kinefoil sweep "${small[@]}" --vary flow.alpha=0,2 --overwrite --json >sweep.json
  node --input-type=module -e "
    import assert from 'node:assert';
    import { readFileSync } from 'node:fs';
    import { run } from 'kinefoil';
    const [fromCommand, sweep] = ['result.json', 'sweep.json'].map((file) => JSON.parse(readFileSync(file, 'utf8')));
    const fromLibrary = await run({ airfoil: 'naca0012', flow: { mach: 0.8, alpha: 1.25 } });
    assert.equal(fromCommand.status, 'converged');
    assert.equal(fromLibrary.cl, fromCommand.cl);
    assert.deepEqual(sweep.points.map(({ status }) => status), ['converged', 'converged']);"
}

other_commands() {
  kinefoil run "${small[@]}" --compare "$root/test/fixtures/measured/clean.csv"
  kinefoil run node_modules/kinefoil/cases/lab/burgers-d1q5.yaml --quiet
  kinefoil mesh --mesh node_modules/kinefoil/meshes/naca0012.msh
  kinefoil analyse
  kinefoil validate --small shock-tubes-d1q4
  kinefoil view --export site
  (ulimit -v 3000000 && kinefoil run "${small[@]}")
}

# Quiet, unless it fails.
check() { ("$@") >log 2>&1 & wait $! || { cat log >&2; echo "$1 failed on Node $(node --version)" >&2; exit 1; }; }

# One cycle of a pitching run, and then its second.
begin_run() {
  kinefoil run "${small[@]}" --out begun \
    --set 'motion={reducedFrequency: 0.1, pitch: {amplitude: 1}}' --set 'time={stepsPerCycle: 8, cycles: 1}'
}
resume_run() {
  rm -rf resumed && cp -r begun resumed
  kinefoil run --resume --out resumed --set time.cycles=2
  # The first cycle is the one that was saved, and not a second solution of it.
  cmp --bytes="$(wc -c <begun/history.csv)" begun/history.csv resumed/history.csv
}

install_from "git+file://$root"
check main_job
echo "Installs and runs: the git URL"

(cd "$root" && npm pack --silent --pack-destination "$scratch" >/dev/null)
install_from "$scratch"/kinefoil-*.tgz
if grep -rlF "$root/" node_modules/kinefoil >&2; then echo "These files name the checkout" >&2; exit 1; fi
check main_job
echo "Installs and runs: the tarball"

command -v micromamba >/dev/null || { echo "Node $early is not checked, for want of micromamba"; exit 0; }
check begin_run
micromamba create --yes --quiet --prefix "$scratch/node" --override-channels --channel conda-forge "nodejs=$early"
PATH="$scratch/node/bin:$PATH"
for job in main_job other_commands resume_run; do check "$job"; done
echo "The tarball runs on Node $(node --version)"
