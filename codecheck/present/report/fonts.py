"""The report's fonts, which come with matplotlib, so that its pages look alike on every system."""

import base64
import io
from collections.abc import Callable, Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

# File, family, weight and style.
FACES = (
    ("DejaVuSans.ttf", "Report Sans", "normal", "normal"),
    ("DejaVuSans-Bold.ttf", "Report Sans", "bold", "normal"),
    ("STIXGeneral.ttf", "Report Maths", "normal", "normal"),
    ("STIXGeneralItalic.ttf", "Report Maths", "normal", "italic"),
    ("STIXGeneralBol.ttf", "Report Maths", "bold", "normal"),
)


def font_path(name: str) -> Path:
    """Found without importing matplotlib."""
    spec = find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("matplotlib, which holds the report's fonts, is not installed")
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name


def subset(name: str, characters: Iterable[str]) -> Any:
    """The font with these characters alone, as a fontTools TTFont."""
    from fontTools.subset import Options, Subsetter  # type: ignore[import-untyped]
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    options = Options(hinting=False, layout_features=[], notdef_outline=True, name_IDs=[0, 1, 2, 4, 6])
    options.drop_tables += ["FFTM", "MATH", "GSUB", "GPOS", "GDEF", "kern"]
    font, subsetter = TTFont(font_path(name), recalcTimestamp=False), Subsetter(options)
    subsetter.populate(unicodes=sorted(set(map(ord, characters))))
    subsetter.subset(font)
    return font


def font_bytes(font: Any) -> bytes:
    out = io.BytesIO()
    font.save(out)
    return out.getvalue()


def faces(address: Callable[[str], str]) -> str:
    return "".join(
        f'@font-face{{font-family:"{family}";font-weight:{weight};font-style:{style};src:url({address(name)})}}\n'
        for name, family, weight, style in FACES
    )


def named_faces() -> str:
    """@font-face rules with addresses that only the PDF renderer answers."""
    return faces(lambda name: f"font:{name}")


def embedded_faces(text: str) -> str:
    """@font-face rules that hold the glyphs for `text`."""
    characters = set(text) | set(text.upper()) | set("≤>·()0123456789")

    def address(name: str) -> str:
        font = subset(name, characters)
        font.flavor = "woff"
        return f"data:font/woff;base64,{base64.b64encode(font_bytes(font)).decode()}"

    return faces(address)
