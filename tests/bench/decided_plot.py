"""The share of questions decided against time, as SVG."""
import math
from bisect import bisect_right
from html import escape

WIDTH, HEIGHT = 720, 400
LEFT, RIGHT, TOP, BOTTOM = 60, 580, 40, 345
SHORTEST = 0.001
POINTS = 200
# They differ in dashes too, for readers without colour vision.
STROKES = [("#0b62a4", "none"), ("#c2500a", "7 4"), ("#2b7a3d", "2 3"), ("#6b4fa0", "9 3 2 3")]


def label(x, y, words, anchor="middle", colour="#333"):
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'


def y_of(share):
    return BOTTOM - (BOTTOM - TOP) * share


def axes(question_count, limit):
    yield label(LEFT, TOP - 18, f"Share of {question_count:,} questions decided", "start")
    yield label((LEFT + RIGHT) / 2, HEIGHT - 12, "Time for one question on one core, reading included")
    for percent in range(0, 101, 20):
        y = y_of(percent / 100)
        yield f'<path d="M{LEFT} {y:.0f}H{RIGHT}" stroke="#ddd"/>' + label(LEFT - 8, y + 5, f"{percent}%", "end")
    decades = math.log10(limit / SHORTEST)
    for decade in range(int(decades + 1e-9) + 1):
        x = LEFT + (RIGHT - LEFT) * decade / decades
        words = f"{10 ** decade} ms" if decade < 3 else f"{10 ** (decade - 3)} s"
        yield f'<path d="M{x:.0f} {TOP}V{BOTTOM}" stroke="#ddd"/>' + label(x, BOTTOM + 20, words)


def plot_decided(curves, question_count, limit):
    """`curves` has the seconds of each tool's decided questions."""
    parts = list(axes(question_count, limit))
    moments = [SHORTEST * (limit / SHORTEST) ** (step / POINTS) for step in range(POINTS)] + [limit]
    for number, (name, seconds) in enumerate(curves.items()):
        colour, dashes = STROKES[number % len(STROKES)]
        shares = [bisect_right(sorted(seconds), moment) / question_count for moment in moments]
        points = " ".join(f"{LEFT + (RIGHT - LEFT) * step / POINTS:.0f},{y_of(share):.0f}"
                          for step, share in enumerate(shares))
        parts.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2.5"'
                     f' stroke-dasharray="{dashes}"/>')
        parts.append(label(RIGHT + 8, y_of(shares[-1]) + 5, f"{name} {shares[-1]:.1%}", "start", colour))
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}"'
                      ' font-family="sans-serif" font-size="14">',
                      f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>', *parts, "</svg>\n"])
