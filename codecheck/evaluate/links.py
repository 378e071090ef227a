"""Which safety factor goes with a value that is linked from another check."""

from dataclasses import replace
from typing import Any

from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import Inputs, specs
from codecheck.formula.ledger import Ledger
from codecheck.plan.facts import Facts, Link, Scope


def matching_factor(spec: Spec, fact: Any, model: type[Inputs], facts: Facts, scope: Scope, ledger: Ledger) -> Any:
    """A strength that is linked to another check brings that check's safety factor, which was made for it."""
    for name in specs(model).keys() - {spec.name}:
        link = facts.get(scope.find(facts, name) or "")
        if isinstance(link, Link) and spec.name in link.check.outputs:
            if fact is None:
                return replace(link, output=spec.name)
            if not (isinstance(fact, Link) and fact.check is link.check):
                ledger.flag(f"{name} comes from {link.check.id}, but its {spec.name} is replaced by another.")
    return fact
