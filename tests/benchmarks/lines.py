"""The tables on the real lines: ``make lines``."""

import argparse
import sys

from support import application, checkout, cities

PARTS = ("advice", "reviews", "built", "best", "baselines", "tighter")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of: {', '.join(PARTS)}")
    parser.add_argument("--lines", nargs="*", help="to advise on, as porto or porto:201")
    parser.add_argument("--feeds", nargs="*", help="to review, as porto or madison_counted")
    parser.add_argument("--keep", help="a folder for the layers of each piece of advice")
    parser.add_argument("--reuse", action="store_true", help="recount the layers that are there")
    asked = parser.parse_args()
    if not set(asked.parts) <= set(PARTS):
        sys.exit(f"The parts are: {', '.join(PARTS)}")
    if (shared := checkout.shared_folder()) is None:
        sys.exit("The real cities are absent: set ROUTEFRONT_DATA to the folder with data/.")
    lines = named(cities.every_line(shared), asked.lines)
    application.start()
    from . import advice, baselines, built_feeds, real_lines, reviews, tighter

    for part in asked.parts or PARTS:
        if part == "advice":
            advice.report(shared, lines, asked.keep, asked.reuse)
        elif part == "reviews":
            reviews.report(shared, asked.feeds, asked.keep)
        elif part == "built":
            built_feeds.report(shared, asked.keep)
        else:
            {"best": real_lines, "baselines": baselines, "tighter": tighter}[part].report(shared)


def named(lines, names):
    known = {f"{line[0]}:{line[1]}": line for line in lines}
    if unknown := set(names or ()) - {*known, *cities.ALL}:
        sys.exit(f"No such line: {', '.join(sorted(unknown))}. There are: {', '.join(known)}")
    return [line for key, line in known.items() if not names or {key, line[0]} & set(names)]


if __name__ == "__main__":
    main()
