"""No two headers define a type of one name: the linker would give both the functions of one."""

import re
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# A definition at the start of a line, and so in no class; not a template's specialisation.
DEFINITION = re.compile(r"^(?:class|struct|enum class) (\w+)(?: final)?(?: : .*)?\n\{", re.M)
NAMESPACE = re.compile(r"^namespace ([\w:]+)$", re.M)


def test_each_type_has_a_name_of_its_own():
    homes = defaultdict(list)
    for header in (ROOT / "Filters").rglob("*.h"):
        text = header.read_text()
        for definition in DEFINITION.finditer(text):
            namespace = NAMESPACE.findall(text[: definition.start()])[-1:]
            homes["::".join([*namespace, definition[1]])].append(header.name)
    assert homes["vfr::Team"] == ["Team.h"]
    assert {name: headers for name, headers in homes.items() if len(headers) > 1} == {}
