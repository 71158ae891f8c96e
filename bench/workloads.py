"""Draws zload's workloads from a MARC file: what somebody looking for a record, or for others like it, would send."""

import collections
import random
import re
from collections.abc import Iterator
from pathlib import Path

import marc

SAMPLE = 20_000
KEYWORD = "@attr 2=3 @attr 3=3 @attr 4=2 @attr 5=100 @attr 6=1"
TRUNCATED = "@attr 2=3 @attr 3=3 @attr 4=2 @attr 5=1 @attr 6=1"
PHRASE = "@attr 2=3 @attr 3=3 @attr 4=1 @attr 5=100 @attr 6=1"
FIRST_WORDS = "@attr 2=3 @attr 3=1 @attr 4=1 @attr 5=100 @attr 6=1"
NAMES = "isbn keyword any boolean phrase truncation scan sort harvest visit xml last".split()


def first_a(fields: list[marc.Field], *tags: str) -> str:
    data = next((data for tag, data in fields if tag in tags), b"")
    return next((value for code, value in re.findall("\x1f(.)([^\x1f]*)", data.decode("latin-1")) if code == "a"), "")


def words(text: str) -> list[str]:
    """Only text that is plain enough to mean the same to any server."""
    return re.findall("[a-z]+", text.lower()) if re.fullmatch("[A-Za-z ,.:;/]+", text) else []


def operations(fields: list[marc.Field], rng: random.Random) -> Iterator[tuple[str, str]]:
    title, author = words(first_a(fields, "245")), words(first_a(fields, "100", "700"))
    if isbn := re.match("[0-9X]{10,13}", first_a(fields, "020")):
        yield "isbn", f"marc\t1\t@attr 1=7 {FIRST_WORDS} {isbn[0]}"
        yield "visit", f"visit\t1\t@attr 1=7 {FIRST_WORDS} {isbn[0]}"
    if long := [word for word in title if len(word) > 3]:
        word = rng.choice(long)
        yield "keyword", f"marc\t10\t@attr 1=4 {KEYWORD} {word}"
        yield "xml", f"xml\t10\t@attr 1=4 {KEYWORD} {word}"
        yield "last", f"last\t10\t@attr 1=4 {KEYWORD} {word}"
        yield "any", f"marc\t10\t@attr 1=1016 {KEYWORD} {word}"
        yield "page", f"/search?q={word}"
        yield "scan", f"scan\t20\t@attr 1=4 @attr 3=3 @attr 4=2 {word}"
        if len(word) > 6:
            yield "truncation", f"marc\t10\t@attr 1=4 {TRUNCATED} {word[:6]}"
        if author:
            yield "boolean", f"marc\t10\t@and @attr 1=1003 {KEYWORD} {author[0]} @attr 1=4 {KEYWORD} {word}"
    if len(title) > 3:
        yield "phrase", f'marc\t10\t@attr 1=4 {PHRASE} "{" ".join(title[1:4])}"'
    if subject := [word for word in words(first_a(fields, "650")) if len(word) > 3]:
        yield "sort", f"sort\t10\t@attr 1=21 {KEYWORD} {subject[0]}"
        yield "harvest", f"marc\t500\t@attr 1=21 {KEYWORD} {subject[0]}"


def write(source: Path, folder: Path) -> None:
    rng, sample = random.Random(2200), []
    for number, raw in enumerate(marc.split(source)):
        if number < SAMPLE:
            sample.append(raw)
        elif (place := rng.randrange(number + 1)) < SAMPLE:
            sample[place] = raw
    rng.shuffle(sample)
    lines = collections.defaultdict(list)
    for raw in sample:
        for name, line in operations(marc.parse(raw), rng):
            lines[name].append(line + "\n")
    for name in lines:
        (folder / f"{name}.tsv").write_text("".join(lines[name]))


def write_changed_tenth(source: Path, target: Path) -> None:
    """Every tenth record, with one more note."""
    with open(target, "wb") as out:
        for number, raw in enumerate(marc.split(source)):
            if number % 10 == 0:
                out.write(marc.build(raw[:24], [*marc.parse(raw), ("590", b"  \x1faRevised.")]))
