# Sourced by ./run peers. OpenSees' wheel on PyPI is compiled with -ffloat-store, which slows it, so
# conda-forge's ordinary build is used wherever micromamba is at hand.
install_package
compile flexura_peers
python_with peers "$root/bench/peers/requirements.txt"
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 PYTHONPATH=$build/site

with_opensees=$python
if command -v micromamba >/dev/null; then
  # The same Python, so that one build of Flexura serves both.
  version=$("$python" -c 'import sys; print("%d.%d" % sys.version_info[:2])')
  with_opensees=$build/conda/bin/python
  [[ -x $with_opensees ]] ||
    micromamba create -y -q -p "$build/conda" -c conda-forge "python=$version" opensees numpy >&2
else
  echo "There is no micromamba, so this is against PyPI's slower build of OpenSees." >&2
fi

"$with_opensees" "$root/bench/peers/drop_in.py"
"$with_opensees" "$root/bench/peers/frames.py"
"$with_opensees" "$root/bench/peers/compare.py" opensees
"$python" "$root/bench/peers/compare.py" tools
