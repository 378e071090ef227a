"""How the loads that an action puts on a wall are combined."""

from dataclasses import replace

from codecheck import Action

_VERTICAL = frozenset({"axial_force", "floor_load", "axial_force_bottom"})
_ENDS = frozenset({"moment_top", "moment_bottom"})


def arrange(action: Action, loads: frozenset[str]) -> dict[Action, frozenset[str]]:
    """Permanent load on the face is earth, which is factored apart from the weight that helps. An imposed load on the
    face, or one that has no weight, is lateral."""
    face = loads & {"lateral_pressure"}
    if not loads & (_VERTICAL | _ENDS):
        face |= loads & {"moment_mid"}
    if action.type == "imposed":
        return {replace(action, lateral=bool(face) or not loads & _VERTICAL): loads}
    if action.type != "permanent" or not face:
        return {action: loads}
    if face == loads and not action.self_weight:
        return {replace(action, type="earth"): loads}
    return {action: loads - face, Action(f"{action.name}_earth", "earth"): face}
