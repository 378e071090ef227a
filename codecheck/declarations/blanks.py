"""How an absent input is asked for."""

from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import specs
from codecheck.units import System


def blank(spec: Spec | None, units: System = "SI") -> str:
    """What to type, with the part to fill in between < and >. It cannot be read as it stands."""
    if spec is None:
        return "<value>"
    if len(spec.choices) == 1:
        return str(spec.choices[0])
    if spec.choices or spec.yes_or_no:
        return f"<{' | '.join(map(str, spec.choices or ('yes', 'no')))}>"
    if spec.kind:
        one = f"<number> {spec.kind.unit(units)}".strip()
        return f"[{one}, {one}]" if spec.many else one
    model, many = spec.record
    if model and not spec.examples:
        one = f"{{{', '.join(f'{name}: {blank(s, units)}' for name, s in specs(model).items() if s.required)}}}"
        return f"[{one}]" if many else one
    return f"<such as {' | '.join(spec.examples)}>" if spec.examples else "<value>"


def titled(spec: Spec) -> str:
    """Its description, with its nature."""
    title, nature = spec.declared.description or spec.name.replace("_", " "), spec.declared.nature
    return f"{title} ({nature})" if nature and nature not in title.lower() else title


def explained(spec: Spec) -> str:
    """That, with its range."""
    ranged = spec.kind and spec.declared.within not in (None, (None, None))
    return f"{titled(spec)}, {spec.allowed}" if ranged else titled(spec)
