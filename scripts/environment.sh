# Sourced by the other scripts. `prepare EXTRAS` makes a virtual environment in .venv, installs the
# project there with those extras unless that is done already, and sets $python.

root=$(CDPATH= cd -- "$(dirname -- "$0")/.." && pwd)
venv=$root/.venv

find_python() {
    for candidate in ${PYTHON:+"$PYTHON"} python3 python python3.14 python3.13 python3.12 python3.11; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "Petrick needs Python 3.11 or later. Install it, or set PYTHON to its path." >&2
    return 2
}

locate_python() {
    python=$venv/bin/python
    [ -d "$venv/Scripts" ] && python=$venv/Scripts/python
    "$python" -c 'import pip' 2>/dev/null
}

prepare() {
    stamp=$venv/installed-$1
    wanted="$root $(cksum <"$root/pyproject.toml")"
    if ! locate_python; then
        base=$(find_python)
        "$base" -m venv --clear "$venv" >&2
        locate_python
    fi
    if [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ]; then
        echo "Installing into $venv ..." >&2
        (cd "$root" && "$python" -m pip install --quiet --disable-pip-version-check \
            --editable ".${1:+[$1]}" >&2)
        echo "$wanted" >"$stamp"
    fi
}
