"""Code for one system or one compiler stays in Platform.cxx and Compiler.h."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXEMPT = {"Filters/Core/Runtime/Platform.cxx", "Filters/Core/Runtime/Compiler.h"}

COMMENT_OR_TEXT = re.compile(
    r"""//[^\n]*|/\*.*?\*/|R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])+'""",
    re.S,
)
RULES = {
    "a header of the system, or of C": r"#\s*include\s*<(?!vtk|tbb/|gmock/|gtest/)[\w/]+\.h>",
    "a private header of GCC's library": r"#\s*include\s*<(?:bits|ext)/",
    # Plugin/Entry.cxx is built only for linkers that have __start_ and __stop_.
    "a compiler's word": r"\b(?:__(?!VA_ARGS__|VTK_|start_vfr|stop_vfr)\w+"
    r"|_WIN32|_M[S_]\w+|_Pragma)",
    "a compiler's own attribute": r"\b(?:gnu|clang|msvc)::",
    "a pragma": r"#\s*pragma\s+(?!once\b)",
    "a name from POSIX": r"\b(?:M_(?:PI\w*|[12]_PI|E|SQRT\w+|LN\d+)|ssize_t|off_t|uint|ulong)\b",
    "a function from POSIX": r"(?<![\w.>])(?:strn?casecmp|strdup|setenv|unsetenv|timegm|\w+time_r"
    r"|mk[sd]temp|realpath|popen|alloca|aligned_alloc|posix_memalign|drand48|sincos|exp10)\(",
    # VTK's interface has unsigned long.
    "long, which has 32 bits on Windows": r"(?<!long )(?<!unsigned )\blong\b(?! long| double)"
    r"|\b\d+U?L\b",
}


def faults_of(text):
    code = COMMENT_OR_TEXT.sub('""', text)
    return [f"{found} is {why}" for why, rule in RULES.items() for found in re.findall(rule, code)]


def test_no_other_file_has_code_for_one_system_or_compiler():
    sources = [
        path.relative_to(ROOT).as_posix()
        for folder in ("Filters", "Plugin", "Testing/Unit")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".h", ".cxx")
    ]
    assert EXEMPT < set(sources)
    faults = [
        f"{name}: {fault}"
        for name in sorted(set(sources) - EXEMPT)
        for fault in faults_of((ROOT / name).read_text())
    ]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    "code",
    [
        "#include <unistd.h>",
        "#include <sys/mman.h>",
        "#include <bits/stdc++.h>",
        "n = __builtin_popcount(x);",
        "#ifdef __AVX512F__",
        "[[gnu::aligned(4)]] float x;",
        "#pragma GCC unroll 4",
        "x = M_PI;",
        "ssize_t n;",
        "timegm(&t);",
        "long bytes;",
        "n = 1UL << 40;",
    ],
)
def test_such_code_is_found_but_not_in_a_comment(code):
    assert len(faults_of(code)) == 1
    assert faults_of("// " + code) == []
