"""Charts as SVG. Series differ in dash or marker as well as in colour, so that they survive a grey print."""

import hashlib
import io
import re
import textwrap
import warnings
from typing import Any

import matplotlib.style
import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from codecheck.present.markup import SYMBOL_IN_PROSE, safe, text_width
from codecheck.present.words import printable
from codecheck.results.figures import Axis, Chart, Series
from codecheck.results.outcome import Floats
from codecheck.results.values import format_number, format_utilisation, said
from codecheck.units import System, kind_of, measure

_COLOURS = ("#17406b", "#d9731a", "#2a8f6b", "#a8321f", "#7a5aa6", "#4fa3d1", "#8a6d1f", "#c566a0", "#444444")
_MARKERS = "osD^vPX<>h"
_HATCHES = ("", "////", "....", "\\\\\\\\", "xxxx", "----", "++")
_DASHES = ((5, 2), (2, 1.5), (6, 1.5, 1.5, 1.5), (9, 2.5))
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "font.family": "DejaVu Sans",
    "font.size": 7,
    "axes.edgecolor": "#55616e",
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#dde2e7",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.5,
    "mathtext.default": "regular",
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
}
_WIDTH, _HEIGHT, _MANY_POINTS = 7.1, 2.45, 1500


def _label(text: str, width: int = 70) -> str:
    """Wrapped, with subscripts set and dollar signs kept as they are."""
    text = textwrap.fill(printable(said(text)), width).replace("$", r"\$")
    if "\\" in text:
        return text
    return SYMBOL_IN_PROSE.sub(lambda match: "{}$_{{{}}}$".format(*match[0].split("_")), text)


def _unit(axis: Axis, units: System) -> str:
    return kind_of(axis.unit).unit(units) if axis.unit else ""


def _shown(data: Any, axis: Axis, units: System) -> Floats:
    values = np.asarray(data, float) / measure(_unit(axis, units))[0]
    return np.where(np.isfinite(values), values, np.nan)


def _place(chart: Chart, series: Series) -> int:
    """How many series of the same style come before this one."""
    return [one is series for one in chart.series if one.style == series.style].index(True)


def _bars(axes: Axes, chart: Chart, series: Series, x: Floats, y: Floats, **style: Any) -> Any:
    """Several series stand side by side, unless each has positions of its own."""
    every = [one for one in chart.series if one.style == "bars"]
    places = [at for one in every for at, height in zip(one.x, one.y, strict=False) if height == height]
    count = 1 if len(set(places)) == len(places) else len(every)
    number = _place(chart, series)
    steps = np.diff(np.unique(x[np.isfinite(x)]))
    width = (0.76 if chart.x.categories or not len(steps) else 0.94 * steps.min()) / count
    shift = width * (number - (count - 1) / 2) if count > 1 else 0
    drawn = np.isfinite(x + y)
    hatch = _HATCHES[number % len(_HATCHES)]
    return axes.bar(x[drawn] + shift, y[drawn], width, hatch=hatch, edgecolor="white", linewidth=0.4, **style)


def _steps(axes: Axes, x: Floats, start: Floats, stop: Floats) -> None:
    """One that starts from nothing is a total, and any other is labelled with its factor."""
    for at, low, high in zip(x, start, stop, strict=True):
        colour, hatch = (_COLOURS[0], "") if not low else (_COLOURS[1], "////") if high > low else (_COLOURS[2], "")
        axes.bar(at, high - low, 0.62, low, color=colour, hatch=hatch, edgecolor="white", linewidth=0)
        axes.plot([at - 0.31, at + 0.69 if at < x[-1] else at + 0.31], [high, high], color="#55616e", linewidth=0.5)
        text = f"× {high / low:.2f}" if low else format_utilisation(high)
        axes.annotate(text, (at, max(low, high)), (0, 2), textcoords="offset points", ha="center")
    axes.set_ylim(0, 1.18 * max(stop.max(), 1e-9))


def _draw(axes: Axes, chart: Chart, series: Series, number: int, units: System) -> Any:
    """Returns what the legend shows for the series."""
    x, y = _shown(series.x, chart.x, units), _shown(series.y, chart.y, units)
    colour, marker = _COLOURS[number % len(_COLOURS)], _MARKERS[number % len(_MARKERS)]
    dashes = (0, _DASHES[number % len(_DASHES)])
    style: dict[str, Any]
    match series.style:
        case "bars":
            return _bars(axes, chart, series, x, y, color=colour)
        case "steps":
            return _steps(axes, x, y, _shown(series.upper, chart.y, units))
        case "band":
            return axes.fill_between(x, y, _shown(series.upper, chart.y, units), color=colour, alpha=0.18, linewidth=0)
        case "vertical" | "horizontal":
            rule, places = (axes.axvline, x) if series.style == "vertical" else (axes.axhline, y)
            rules = [rule(at, color=colour, linewidth=0.9, linestyle=dashes) for at in places if at == at]
            return rules[0] if rules else None
        case "points":
            size = 3.8 if len(x) < 150 else 2.2
            style = {"linestyle": "", "marker": marker, "markersize": size, "markeredgewidth": 0, "alpha": 0.85}
            style["rasterized"] = len(x) > _MANY_POINTS
        case "marked":
            ring = _MARKERS[_place(chart, series) % len(_MARKERS)]
            style = {"linestyle": "", "marker": ring, "markersize": 7.5, "markerfacecolor": "none", "zorder": 4}
        case "faint":
            style = {"linewidth": 0.5, "alpha": 0.4, "zorder": 1.5}
        case _:
            style = {"linewidth": 1.2, "linestyle": dashes if series.style == "dashed" else "-"}
            if sum(one.style == series.style for one in chart.series) > 1 or np.isfinite(y).sum() == 1:
                gap = max(len(x) // 7, 1)
                style |= {"marker": marker, "markersize": 3.2, "markevery": (number * gap // 4 % gap, gap)}
                style |= {"markerfacecolor": "white", "markeredgewidth": 0.7}
    return axes.plot(x, y, color=colour, **style)[0]


def _dress(axes: Axes, name: str, axis: Axis, units: System, room: float) -> None:
    side, unit = getattr(axes, f"{name}axis"), _unit(axis, units)
    side.set_label_text(_label(f"{axis.label} ({unit})" if unit else axis.label, int(13 * room)))
    if axis.categories:
        each = room * 72 / 7 / len(axis.categories)
        longest = max(text_width(word) for text in axis.categories for word in text.split() or [""])
        slanted = name == "x" and longest > 0.9 * each
        labels = [_label(text, 30 if slanted or name == "y" else max(int(each / 0.62), 4)) for text in axis.categories]
        step = len(labels) // 45 + 1
        slant = {"rotation": 40, "ha": "right", "rotation_mode": "anchor"} if slanted else {}
        side.set_ticks(range(0, len(labels), step), labels[::step], **slant)
        spare = 0.6 + max(5 - len(labels), 0) / 2 * (name == "x")
        axes.set(**{f"{name}lim": (-spare, len(labels) - 1 + spare)})
        return
    if axis.log:
        axes.set(**{f"{name}scale": "log"})
        low, high = side.get_view_interval()
        side.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
        side.set_minor_formatter(NullFormatter())
    side.set_major_formatter(FuncFormatter(lambda at, _: format_number(at if axis.log else round(at, 12), 5)))
    side.grid(True)


def _figure(chart: Chart, units: System) -> Figure:
    named = [series.label for series in chart.series if series.label]
    simple = len(chart.series) == 1 or (chart.x.categories and all(len(name) < 14 for name in chart.x.categories))
    least = 3.1 if chart.parity else 0.8 * _HEIGHT if simple else _HEIGHT
    least = 1.55 if chart.series and chart.series[0].style == "steps" else least
    height = max(least, 0.17 * len(chart.y.categories) + 0.6, 0.16 * len(set(named)) + 0.3)
    figure = Figure((5.8 if chart.parity else _WIDTH, min(height, 8.5)), layout="constrained")
    axes = figure.add_subplot()
    legend: dict[str, Any] = {}
    chosen = {series.colour for series in chart.series}
    unused = (number for number in range(2 * len(chart.series)) if number not in chosen)
    for series in chart.series:
        handle = _draw(axes, chart, series, next(unused) if series.colour is None else series.colour, units)
        if series.label and handle is not None and (len(chart.series) > 1 or series.label not in chart.title):
            legend.setdefault(series.label, handle)
    _dress(axes, "x", chart.x, units, 4.8 if legend else 6.4)
    _dress(axes, "y", chart.y, units, height - 0.2)
    if chart.x.categories and axes.get_xticklabels()[0].get_rotation():
        figure.set_figheight(figure.get_figheight() + 0.7)
    if chart.parity:
        low, high = min(axes.get_xlim()[0], axes.get_ylim()[0]), max(axes.get_xlim()[1], axes.get_ylim()[1])
        ends = (low if chart.x.log or min(axes.dataLim.min) < 0 else 0, high)
        legend["Equality"] = axes.plot(ends, ends, color="#55616e", linewidth=0.7, zorder=1)[0]
        axes.set(xlim=ends, ylim=ends, box_aspect=1)
    else:
        for name, axis, least in (("x", chart.x, axes.dataLim.x0), ("y", chart.y, axes.dataLim.y0)):
            if least == 0 and not axis.log and not axis.categories:
                axes.set(**{f"{name}lim": (0, None)})
    if legend:
        labels = [_label(label, 32) for label in legend]
        figure.legend(list(legend.values()), labels, loc="outside right upper", frameon=False, handlelength=2.6)
    return figure


def chart_svg(chart: Chart, units: System) -> Markup:
    """The same chart always gives the same text, whatever the user's own matplotlib settings."""
    salt, out = hashlib.sha256(repr((chart.title, chart.x, chart.y)).encode()).hexdigest(), io.StringIO()
    with matplotlib.style.context(["default", _STYLE | {"svg.hashsalt": salt}]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of glyphs that only the viewer's fonts have, and of empty log axes
        figure = _figure(chart, units)
        figure.savefig(out, format="svg", dpi=200, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = out.getvalue()
    box = re.search(r'viewBox="[^"]*"', svg)
    body = svg[svg.index(">", svg.index("<svg")) + 1 :]
    body = re.sub(r"<style.*?</style>|<!--.*?-->", "", body, flags=re.DOTALL)
    body = re.sub(r'<g id="[\w.]+"', "<g", body)
    body = re.sub(r'style="[^"]*"', lambda style: style[0].replace("'DejaVu Sans'", "'Report Sans', sans-serif"), body)
    width, height = figure.get_size_inches() * 72 / 7
    return Markup(
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" '
        f'aria-label="{safe(chart.title or chart.y.label)}" {box[0] if box else ""} stroke-linejoin="round" '
        f'style="width:{width:.1f}em;height:{height:.1f}em">{body}'
    )
