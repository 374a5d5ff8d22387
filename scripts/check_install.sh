#!/usr/bin/env bash
# Install fishref into a clean environment, and run every command there on its own examples.
# The arguments go to pip: a wheel or a folder to build one from, and any constraints.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"${PYTHON:-python3}" -m venv "$work/venv"
"$work/venv/bin/python" -m pip install --quiet --no-compile "$@"
export PATH="$work/venv/bin:$PATH"
unset PYTHONPATH PYTHONDONTWRITEBYTECODE
cd "$work"

python -m fishref --version
python -c "import fishref, importlib.resources as r; assert (r.files(fishref) / 'py.typed').is_file()"
fishref examples .
{
  for command in flim fit-sr spr fmmy msy replacement kernel-risk simulate forecast project validate; do
    fishref "$command" stocks/simulated-cod stocks/simulated-salmon
  done
  fishref status stocks/simulated-sam.RData --framework npfmc --plot
  fishref forecast stocks/simulated-sam.RData --stochastic
  fishref maturity stocks/simulated-survey/simulated-fish.csv --plot
  fishref compare stocks/mace-sissenwine-1993/table2.csv --plot
  fishref import lowestoft stocks/simulated-vpa --out imported
  fishref init --out started
  fishref schema
  fishref run configs/clark-1991.yaml --jobs 2
  fishref run configs/clark-1991.yaml --check
  fishref report imported
  python -c "import fishref; print(fishref.spr(fishref.load_stock('imported')).to_frame())"
} > output.txt 2>&1 || { tail -n 30 output.txt; exit 1; }
test -s report/simulated-cod-vpa.html
echo "The installed package runs every command."
