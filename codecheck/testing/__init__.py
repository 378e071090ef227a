"""The conformance kit: tests that any plugin gets by writing `test_conformance = conformance(my_plugin)`."""

from collections.abc import Callable
from functools import partial

from codecheck.declarations.checks import Check
from codecheck.errors import PluginError
from codecheck.registry import Registry
from codecheck.testing.lines import line_faults
from codecheck.testing.rules import RULES, Rule, declared_inputs_are_used, faults

__all__ = ["conformance", "line_faults"]


def conformance(*plugins: object) -> Callable[..., None]:
    """A pytest test of every rule on every check of these plugins, which are modules or paths of `.py` files."""
    import pytest

    registry = Registry(plugins, installed=False)
    checks = registry.checks
    cases = {id: [case for case in registry.reference_cases if case.check == id] for id in checks}
    if registry.faults or not checks:
        raise PluginError("\n".join(registry.faults) or "These plugins contribute no checks.")

    @pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.__name__)
    @pytest.mark.parametrize("check", checks.values(), ids=lambda check: check.id)
    def test_conformance(check: Check, rule: Rule) -> None:
        if rule is declared_inputs_are_used:
            kin = [(other, cases[other.id]) for other in checks.values() if other.standard == check.standard]
            rule = partial(declared_inputs_are_used, kin=kin)
        if found := faults(rule, check, cases[check.id]):
            pytest.fail("\n".join([f"{check.id}:", *found]), pytrace=False)

    return test_conformance
