"""Runs pytest inside pvpython: pvpython run_pytest.py FILE [TEST_NAME_PATTERN]"""

import sys

import pytest

selection = ["-k", sys.argv[2]] if len(sys.argv) > 2 else []
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__  # pvpython's own streams have no fileno
sys.exit(int(pytest.main([sys.argv[1], "-q", "--tb=short", "-p", "no:cacheprovider", *selection])))
