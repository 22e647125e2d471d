#!/usr/bin/env bash
# check.sh installed|built|fetched|deb|wheel|git|page SOURCE BUILD: uses Flexura from outside its checkout.
set -euo pipefail
way=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$source/tests/cases/composite-beam.toml" beam.toml

build_outside() {
  cmake -S "$source/tests/package" -B outside -G Ninja "$@"
  cmake --build outside --parallel 2
  outside/uses_core
  outside/uses_element
}

# A copy of the sources misses the cache, so it is built with no optimisation and one vector target.
quick_build="-O0 -DHWY_COMPILE_ONLY_STATIC"

make_repository() {
  git init -q -b main repository
  cp -r "$source"/{CMakeLists.txt,README.md,pyproject.toml,cmake,examples,include,lib,python} repository
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm test
}

does_the_main_job() {
  fresh/bin/flexura new composite-beam -o new.toml
  fresh/bin/flexura curve new.toml | grep 879.8
  fresh/bin/python -c 'import flexura; print(flexura.load("beam.toml").curve())' | grep 879.8
  fresh/bin/flexura report "$source/examples/checked-column.toml" -o report.html \
    --loads "$source/examples/column-forces.xlsx" | grep governs
}

case $way in
  installed)
    cmake --install "$build" --prefix staged
    mv staged moved
    build_outside -DCMAKE_PREFIX_PATH="$work/moved"
    outside/reads_cases beam.toml
    PKG_CONFIG_PATH=$(dirname "$(find "$work/moved" -name flexura.pc)")
    export PKG_CONFIG_PATH LD_LIBRARY_PATH=$PKG_CONFIG_PATH/..
    languages=$source/tests/languages
    cc "$languages/cycle.c" $(pkg-config --cflags --libs flexura) && ./a.out "$languages/bar.toml" || exit 1
    if pkg-config --exists flexura-fortran; then
      gfortran "$languages/cycle.f90" $(pkg-config --cflags --libs flexura-fortran)
      ./a.out "$languages/bar.toml"
    fi
    ;;
  built)
    # The README's steps, with nothing built yet. The main build's flags let the cache serve.
    cmake -S "$source" -B . -G Ninja -DFLEXURA_WERROR=ON \
      -DCMAKE_CXX_COMPILER_LAUNCHER="$source/scripts/cached"
    FLEXURA_BUILD=$work "$source/run" build
    cmake --install . --prefix "$work/prefix"
    PATH=$work/prefix/bin:$PATH flexura curve beam.toml | grep 879.8
    test -n "$(find prefix -name 'libflexura_c.so*')"
    ;;
  fetched)
    make_repository
    CXXFLAGS=$quick_build build_outside -DFLEXURA_URL="file://$work/repository"
    ;;
  wheel)
    wheel=$(FLEXURA_BUILD=$build "$source/run" wheel)
    [[ $wheel == *manylinux* ]]
    /usr/bin/python3 -m venv fresh
    fresh/bin/pip install -q "$wheel"
    grep -l Clipper fresh/lib/*/site-packages/flexura-*/licenses/*
    # Nothing may come from the system but the C and C++ runtimes.
    if ldd fresh/lib/*/site-packages/flexura/_core*.so |
      grep -vE 'flexura.libs/|vdso|ld-linux|lib(c|m|dl|pthread|gcc_s|stdc\+\+)\.so'; then
      exit 1
    fi
    does_the_main_job
    python=$build/venv/bin/python
    "$python" -m pip install -q --no-deps --target site "$wheel"
    PATH=$build/bin:$PATH PYTHONPATH=$work/site "$python" -m pytest -q -p no:cacheprovider "$source/tests/python"
    ;;
  git)
    # As on a Linux that has none of the C++ libraries.
    make_repository
    /usr/bin/python3 -m venv fresh
    CXXFLAGS=$quick_build fresh/bin/pip install -q "git+file://$work/repository" \
      --config-settings=cmake.define.FLEXURA_FETCH=ALL --config-settings=cmake.build-type=None
    does_the_main_job
    ;;
  page)
    FLEXURA_PAGE=$(FLEXURA_BUILD=$build "$source/run" web)
    export FLEXURA_PAGE
    PATH=$build/bin:$PATH "$build/venv/bin/python" -m pytest -q -p no:cacheprovider "$source/tests/web"
    ;;
  deb)
    cpack --config "$build/CPackConfig.cmake" -B .
    dpkg-deb --extract flexura_*.deb root
    dpkg-deb --field flexura_*.deb Depends | grep libpolyclipping
    root/usr/bin/flexura curve beam.toml | grep 879.8
    ;;
esac
