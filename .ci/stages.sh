# The stages of .ci/run. Those after `tools` use the .venv that it and `tests` make.

NATIVE=exactpoly/kernels/native
TOOLS=$PWD/.venv/bin
export PATH=$PATH:$TOOLS
# Each pip build has the same relative paths, so the kernels are compiled only once for all three.
export CCACHE_BASEDIR=$PWD CCACHE_NOHASHDIR=1 CMAKE_CXX_COMPILER_LAUNCHER=ccache
export SKBUILD_BUILD_DIR='build/{wheel_tag}' CMAKE_ARGS=-DEXACTPOLY_WERROR=ON
export PYTEST_ADDOPTS="-q --numprocesses=2 --durations=8 -p no:cacheprovider"
# Bytecode is made only for what is imported, and only once.
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_COMPILE=false
unset PYTHONDONTWRITEBYTECODE

stage_system() {
    local packages=(g++ ccache g++-aarch64-linux-gnu qemu-user)
    dpkg -s "${packages[@]}" >/dev/null 2>&1 && return
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${packages[@]}" >/dev/null
}

stage_tests() {
    local command
    command=$(grep -m1 'm pytest$' README.md)
    echo "$command"
    bash -c "$command"
    "$TOOLS/python" -m tests.soak --cases 5000
}

stage_tools() {
    "$TOOLS/pip" install -q -r .ci/requirements.txt
}

# test_again PYTHON: `tests` has covered what is slow and the same under every version.
test_again() {
    "$1" -m pytest --hypothesis-profile=brief -m "not slow" --simd=fastest
}

# configure SOURCE NAME OPTION...
configure() {
    "$TOOLS/cmake" -S "$1" -B "build/$2" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release \
        -DEXACTPOLY_WERROR=ON -Wno-unused-cli -DPython_EXECUTABLE="$TOOLS/python" "${@:3}" >/dev/null
}

compile() {
    configure "$@"
    "$TOOLS/ninja" -C "build/$2" --quiet -j "$(nproc)"
}

stage_lint() {
    "$TOOLS/ruff" check .
    "$TOOLS/ruff" format --check .
    "$TOOLS/mypy"
    bash .ci/stub "$TOOLS/python" | diff - exactpoly/kernels/_core.pyi
    git ls-files '*.cpp' '*.hpp' '*.h' | xargs "$TOOLS/clang-format" --dry-run --Werror
    configure $NATIVE tidy -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
    git ls-files "$NATIVE/*.cpp" | grep -v neon |
        xargs -n 1 -P "$(nproc)" "$TOOLS/clang-tidy" --quiet -p build/tidy
    "$TOOLS/clang-tidy" --quiet tests/native/*.cpp -- -std=c++20 -I$NATIVE
    "$TOOLS/clang-tidy" --quiet $NATIVE/simd/*neon.cpp -- -std=c++20 -I$NATIVE --target=aarch64-linux-gnu
}

stage_manual() {
    "$TOOLS/mkdocs" build --strict --quiet --config-file .mkdocs.yml
    for notebook in notebooks/*.ipynb; do "$TOOLS/jupyter-execute" "$notebook"; done
}

# The sanitized build emulates AVX-512, so that those kernels are tested on any x86 processor.
# It leaves out the checks that mostly repeat AddressSanitizer's, or that keep temporaries out of
# registers: they take most of the compiler's time.
stage_sanitizers() {
    local checks="-fsanitize=address,undefined -fno-sanitize-recover=all"
    checks+=" -fno-sanitize=null,object-size,pointer-overflow,vptr -fno-sanitize-address-use-after-scope"
    compile $NATIVE address -DEXACTPOLY_EMULATE_AVX512="$PWD/tests/native/emulated" \
        -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -g1 $checks"
    rm -rf build/sanitized && mkdir build/sanitized
    cp -r exactpoly tests pyproject.toml build/sanitized
    cp build/address/_core*.so build/sanitized/exactpoly/kernels
    (
        cd build/sanitized
        LD_PRELOAD="$(g++ -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)" \
            ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
            "$TOOLS/python" -m pytest --hypothesis-profile=brief --capture=sys \
            $(grep -v '^#' ../../.ci/kernel-tests.txt)
    )
    compile tests/native threads -DPRODUCTS_ONLY=ON -DCMAKE_BUILD_TYPE=None \
        -DCMAKE_CXX_FLAGS="-O1 -g1 -fsanitize=thread"
    # ThreadSanitizer needs a fixed address layout, which some containers do not allow.
    if setarch -R true 2>/dev/null; then
        setarch -R build/threads/check_kernels
    else
        echo "ThreadSanitizer cannot run here"
    fi
}

stage_emulators() {
    compile tests/native arm -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
        -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++
    qemu-aarch64 -L /usr/aarch64-linux-gnu build/arm/check_kernels neon
    for pair in Nehalem:scalar Haswell-v4:avx2; do
        OPENBLAS_CORETYPE=Nehalem qemu-x86_64 -cpu "${pair%:*}" "$TOOLS/python" \
            -m tests.soak --cases 150 --expect "${pair#*:}" 2> >(grep -v "TCG doesn't support" >&2)
    done
}

# The wheel is built from the source package, and tested with the oldest libraries allowed.
stage_packages() {
    rm -rf dist wheelhouse build/source && mkdir -p build/source
    "$TOOLS/python" -m build --quiet --sdist
    tar -xf dist/*.tar.gz -C build/source --strip-components=1
    CCACHE_BASEDIR=$PWD/build/source "$TOOLS/python" -m build --quiet --wheel --outdir dist build/source
    "$TOOLS/auditwheel" repair --wheel-dir wheelhouse dist/*.whl 2>&1 | tail -n 1
    "$TOOLS/python" .ci/check_packages.py dist/*.tar.gz wheelhouse/*.whl
    python3 -m venv --clear .venv-oldest
    .venv-oldest/bin/pip install -q --only-binary :all: "$(echo wheelhouse/*.whl)[test]" \
        $(grep -m1 '^dependencies' pyproject.toml | grep -oE '(gmpy2|numpy)>=[0-9.]+' | sed 's/>=/==/')
    test_again .venv-oldest/bin/python
}

stage_newest_python() {
    local newest
    newest=$(for python in $(compgen -c python3. | grep -E '^python3\.[0-9]+$') \
        "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.*/bin/python3; do
        "$python" -c 'import sys; print(sys.version_info.minor, sys.executable)' 2>/dev/null || true
    done | sort -n | tail -n 1 | cut -d ' ' -f 2)
    "$newest" --version
    "$newest" -m venv --clear .venv-newest
    .venv-newest/bin/pip install -q '.[test]'
    test_again .venv-newest/bin/python
}
