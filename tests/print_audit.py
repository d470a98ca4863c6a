#!/usr/bin/env python3
"""Compares the text of a printed plan, on standard input, with its JSON. Usage: print_audit.py RESULT"""

import collections
import json
import pathlib
import re
import sys


def main() -> None:
    results = json.loads(pathlib.Path(sys.argv[1]).read_text(encoding="utf-8"))["materials"]
    text = sys.stdin.read().replace("\N{MULTIPLICATION SIGN}", "x")
    first, *pages = (" ".join(page.split()) for page in text.split("\f")[:-1])
    patterns = [(result, pattern) for result in results for pattern in result["patterns"]]
    sheets, parts_list = pages[: len(patterns)], " ".join(pages[len(patterns) :])
    assert "Fetch" in first and all(result["job"]["material"] in first for result in results), first
    assert "Parts list" in pages[len(patterns)], f"{len(patterns)} different sheets do not take as many pages"

    printed: collections.Counter[tuple[str, str]] = collections.Counter()
    for page, (result, pattern) in zip(sheets, patterns, strict=True):
        material, count = result["job"]["material"], pattern["count"]
        assert page.count(f"Cut {count} times" if count > 1 else "Cut once") == 1 and material in page, page
        for copies, part in re.findall(r"(\d+) x #\d+ ([^#,]+, [\d.]+ x [\d.]+)", page):
            printed[material, part] += count * int(copies)

    ordered = {
        (result["job"]["material"], f"{part['label']}, {part['length']} x {part['width']}"): part["quantity"]
        for result in results
        for part in result["job"]["parts"]
        if part["quantity"]
    }
    assert printed == ordered, set(printed.items()) ^ set(ordered.items())
    assert all(part.replace(",", "") in parts_list for _, part in ordered), parts_list
    print(f"{len(sheets)} different sheets on as many pages, with all {printed.total()} parts")


if __name__ == "__main__":
    main()
