"""Markdown tables and SVG plots."""

import math
from pathlib import Path
from typing import Iterable
from xml.sax.saxutils import escape

IMAGES = Path("bench/images")


def table(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    top = list(headings)
    return "".join("| " + " | ".join(map(str, row)) + " |\n" for row in [top, ["---"] * len(top), *rows])


def times(ratio: float) -> str:
    return f"{ratio:.2f}×" if ratio < 10 else f"{ratio:,.0f}×"


def bars(name: str, title: str, values: dict[str, float], label_every: int = 1) -> str:
    """Writes NAME.svg in IMAGES, a bar for each ratio with a line at 1, and returns its Markdown."""
    top = math.ceil(max(values.values()))
    step = 640 / len(values)
    marks = [f'<text x="380" y="20" text-anchor="middle" font-size="15">{escape(title)}</text>']
    for tick in range(0, top + 1, 1 + top // 11):
        y = 260 - 220 * tick / top
        marks.append(f'<path d="M60 {y:.0f}H700" stroke="#ddd"/><text x="54" y="{y + 4:.0f}" text-anchor="end">{tick}×</text>')
    for k, (label, value) in enumerate(values.items()):
        height = 220 * value / top
        marks.append(f'<rect x="{60 + step * (k + 0.15):.1f}" y="{260 - height:.1f}" width="{0.7 * step:.1f}" '
                     f'height="{height:.1f}" fill="{"#0072b2" if value >= 1 else "#d55e00"}"/>')
        if k % label_every == 0:
            marks.append(f'<text x="{60 + step * (k + 0.5):.1f}" y="278" text-anchor="middle">{escape(label)}</text>')
    marks.append(f'<path d="M60 {260 - 220 / top:.1f}H700" stroke="#222" stroke-dasharray="5 3"/>')
    IMAGES.mkdir(parents=True, exist_ok=True)
    (IMAGES / f"{name}.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="720" height="290" font-family="sans-serif" font-size="12">\n'
        '<rect width="720" height="290" fill="white"/>\n' + "\n".join(marks) + "\n</svg>\n")
    return f"\n![{title}](images/{name}.svg)\n"
