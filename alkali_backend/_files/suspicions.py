"""Gathers what only may be wrong with a file, so that each cause gives one warning."""

from collections.abc import Iterator

# A warning quotes this many texts, and lists this many runs of lines.
_MOST_QUOTED = 4
_MOST_SPANS = 30
LEAVE_OUT = "--skip LINES"


class Suspicions:
    def __init__(self) -> None:
        self._found: dict[tuple[str, str], dict[int, str]] = {}

    def add(self, line: int, text: str, cause: str, opening: str = "") -> None:
        """`cause` follows the quoted text, and names the option that would act on it."""
        self._found.setdefault((opening, cause), {}).setdefault(line, text)

    def warnings(self) -> Iterator[str]:
        for (opening, cause), texts in self._found.items():
            starts = sorted(line for line in texts if line - 1 not in texts)
            ends = sorted(line for line in texts if line + 1 not in texts)
            spans = [f"{a}-{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True)]
            lines = ",".join(spans[:_MOST_SPANS])
            if len(spans) > _MOST_SPANS:
                lines += f" and others up to {ends[-1]}"
            else:
                cause = cause.replace(LEAVE_OUT, f"--skip {lines}")
            quotes = [repr(text.strip()[:120]) for text in dict.fromkeys(texts.values())]
            if quotes[_MOST_QUOTED:]:
                quotes[_MOST_QUOTED:] = ["..."]
            yield f"{'lines' if len(texts) > 1 else 'line'} {lines}: {opening}{', '.join(quotes)} {cause}"
